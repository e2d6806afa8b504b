/** Plain and keyed selectors: their inputs, caches and options. */
@NullMarked
package dev.weir.selectors.derive;

import org.jspecify.annotations.NullMarked;
