/**
 * What the bindings for Swing and JavaFX have in common. Everything here belongs to the toolkit's thread, except where a
 * comment says otherwise.
 */
@NullMarked
package dev.weir.store.ui;

import org.jspecify.annotations.NullMarked;
