/** The ready equalities. */
@NullMarked
package dev.weir.selectors.equality;

import org.jspecify.annotations.NullMarked;
