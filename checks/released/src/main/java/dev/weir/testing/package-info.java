/** Helpers that the modules' tests share. */
@NullMarked
package dev.weir.testing;

import org.jspecify.annotations.NullMarked;
