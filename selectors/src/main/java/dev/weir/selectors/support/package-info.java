/** Small helpers that every module uses. */
@NullMarked
package dev.weir.selectors.support;

import org.jspecify.annotations.NullMarked;
