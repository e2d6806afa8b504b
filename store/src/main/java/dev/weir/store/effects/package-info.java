/** Work that actions start, and that dispatches actions in turn. */
@NullMarked
package dev.weir.store.effects;

import org.jspecify.annotations.NullMarked;
