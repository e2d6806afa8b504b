/** Binds Swing's widgets to a store. Start at {@link dev.weir.swing.SwingBinder}. */
@NullMarked
package dev.weir.swing;

import org.jspecify.annotations.NullMarked;
