/** How each type is written and read, and what is refused. */
@NullMarked
package dev.weir.json.binding;

import org.jspecify.annotations.NullMarked;
