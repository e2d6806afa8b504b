/** Caches of calls, for functions of any arity. */
@NullMarked
package dev.weir.selectors.memoize;

import org.jspecify.annotations.NullMarked;
