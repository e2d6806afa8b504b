/** Programs for a newcomer to read and run. */
@NullMarked
package dev.weir.examples;

import org.jspecify.annotations.NullMarked;
