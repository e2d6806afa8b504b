/** The disk-usage monitor in Swing. Read App, Updates, Views and Stores for the state, and MainWindow for the widgets. */
@NullMarked
package dev.weir.examples.desktop;

import org.jspecify.annotations.NullMarked;
