/** Keeps a store's state on disk. Start at {@link dev.weir.persistence.Persistence}. */
@NullMarked
package dev.weir.persistence;

import org.jspecify.annotations.NullMarked;
