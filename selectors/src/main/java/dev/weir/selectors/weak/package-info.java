/** The weak store, its options and its scopes. */
@NullMarked
package dev.weir.selectors.weak;

import org.jspecify.annotations.NullMarked;
