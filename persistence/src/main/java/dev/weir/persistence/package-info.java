/**
 * Keeps a store's state on disk. Start at {@link dev.weir.persistence.Persistence}. Its interfaces are Weir's to
 * implement, and may gain methods.
 */
@NullMarked
package dev.weir.persistence;

import org.jspecify.annotations.NullMarked;
