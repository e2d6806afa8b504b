/** Sorted lists of a table's rows, which follow its changes and sort no further than they are read. */
@NullMarked
package dev.weir.selectors.sorting;

import org.jspecify.annotations.NullMarked;
