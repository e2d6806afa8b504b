/** Development checks and statistics. */
@NullMarked
package dev.weir.selectors.diagnostics;

import org.jspecify.annotations.NullMarked;
