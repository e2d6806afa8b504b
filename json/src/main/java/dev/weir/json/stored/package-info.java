/** Values as a file or a log keeps them. */
@NullMarked
package dev.weir.json.stored;

import org.jspecify.annotations.NullMarked;
