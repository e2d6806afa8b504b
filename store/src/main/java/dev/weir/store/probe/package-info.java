/** What the inspector and the meters need of a store beyond a plugin's hooks. */
@NullMarked
package dev.weir.store.probe;

import org.jspecify.annotations.NullMarked;
