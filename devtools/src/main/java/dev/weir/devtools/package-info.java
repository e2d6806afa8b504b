/**
 * Time travel for a store, and two ways to drive it from a browser. Start at {@link dev.weir.devtools.TimeTravel}. Its
 * interfaces are Weir's to implement, and may gain methods.
 */
@NullMarked
package dev.weir.devtools;

import org.jspecify.annotations.NullMarked;
