/** The way from an action to a commit. */
@NullMarked
package dev.weir.store.core;

import org.jspecify.annotations.NullMarked;
