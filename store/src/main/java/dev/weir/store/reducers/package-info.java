/** Reducers built from smaller ones. */
@NullMarked
package dev.weir.store.reducers;

import org.jspecify.annotations.NullMarked;
