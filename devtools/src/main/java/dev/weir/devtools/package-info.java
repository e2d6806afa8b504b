/** Time travel for a store, and two ways to drive it from a browser. Start at {@link dev.weir.devtools.TimeTravel}. */
@NullMarked
package dev.weir.devtools;

import org.jspecify.annotations.NullMarked;
