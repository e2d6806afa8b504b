/** Looking into a state of any type, for checks that run in development and in tests. */
@NullMarked
package dev.weir.store.structure;

import org.jspecify.annotations.NullMarked;
