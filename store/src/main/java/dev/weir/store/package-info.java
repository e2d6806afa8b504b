/**
 * The store, its reducers and its extension points. Start at {@link dev.weir.store.Store}.
 *
 * <p>Applications implement {@code Reducer}, {@code Middleware}, {@code Effect}, {@code Plugin} and {@code StoreView},
 * which will gain only default methods. The other interfaces are Weir's to implement, and may gain methods.
 */
@NullMarked
package dev.weir.store;

import org.jspecify.annotations.NullMarked;
