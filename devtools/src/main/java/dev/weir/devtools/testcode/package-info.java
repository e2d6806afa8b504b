/** Writes recorded actions as the Java source of a test. */
@NullMarked
package dev.weir.devtools.testcode;

import org.jspecify.annotations.NullMarked;
