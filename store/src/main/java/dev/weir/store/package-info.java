/** The store, its reducers and its extension points. Start at {@link dev.weir.store.Store}. */
@NullMarked
package dev.weir.store;

import org.jspecify.annotations.NullMarked;
