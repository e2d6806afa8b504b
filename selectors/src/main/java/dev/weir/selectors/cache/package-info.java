/** Caches by key, and the eviction order that they share with the weak store. */
@NullMarked
package dev.weir.selectors.cache;

import org.jspecify.annotations.NullMarked;
