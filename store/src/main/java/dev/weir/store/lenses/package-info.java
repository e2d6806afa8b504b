/** What stands behind a lens: resolving an accessor, copying records, and joining steps. */
@NullMarked
package dev.weir.store.lenses;

import org.jspecify.annotations.NullMarked;
