/** The patch between two values. */
@NullMarked
package dev.weir.json.patch;

import org.jspecify.annotations.NullMarked;
