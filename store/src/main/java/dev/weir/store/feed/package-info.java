/** What the store offers to an effect that keeps a value from outside in its state. */
@NullMarked
package dev.weir.store.feed;

import org.jspecify.annotations.NullMarked;
