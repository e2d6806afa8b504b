/** Binds JavaFX's controls to a store. Start at {@link dev.weir.javafx.FxBinder}. */
@NullMarked
package dev.weir.javafx;

import org.jspecify.annotations.NullMarked;
