/** The built-in page and its server. */
@NullMarked
package dev.weir.devtools.inspector;

import org.jspecify.annotations.NullMarked;
