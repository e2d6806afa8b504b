/** Applies a patch to a value itself. */
@NullMarked
package dev.weir.json.apply;

import org.jspecify.annotations.NullMarked;
