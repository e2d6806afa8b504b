/**
 * Memoized selectors, and the table that makes them incremental. Start at {@link dev.weir.selectors.Selectors}, or at
 * {@link dev.weir.selectors.Memoize} for functions that are no selectors.
 */
@NullMarked
package dev.weir.selectors;

import org.jspecify.annotations.NullMarked;
