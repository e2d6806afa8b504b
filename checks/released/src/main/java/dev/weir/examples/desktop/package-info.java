/** The disk-usage monitor in Swing. Read App, Updates, Views and Stores for the state, and Binder for the bridge. */
@NullMarked
package dev.weir.examples.desktop;

import org.jspecify.annotations.NullMarked;
