/**
 * Memoized selectors, and the table that makes them incremental. Start at {@link dev.weir.selectors.Selectors}, or at
 * {@link dev.weir.selectors.Memoize} for functions that are no selectors.
 *
 * <p>Applications implement {@link dev.weir.selectors.Equality}, {@link dev.weir.selectors.Memoizer} and {@link
 * dev.weir.selectors.ScopeModel}. The other interfaces are Weir's to implement, and may gain methods.
 */
@NullMarked
package dev.weir.selectors;

import org.jspecify.annotations.NullMarked;
