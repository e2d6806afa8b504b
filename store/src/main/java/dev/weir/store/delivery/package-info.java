/** The way from a commit to its subscribers. */
@NullMarked
package dev.weir.store.delivery;

import org.jspecify.annotations.NullMarked;
