/** What a debugger needs of a store beyond a plugin's hooks. */
@NullMarked
package dev.weir.store.probe;

import org.jspecify.annotations.NullMarked;
