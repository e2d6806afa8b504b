/** Selectors whose work follows a table's changes. */
@NullMarked
package dev.weir.selectors.incremental;

import org.jspecify.annotations.NullMarked;
