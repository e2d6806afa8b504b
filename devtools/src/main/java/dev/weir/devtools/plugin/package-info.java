/** Joins the history and its formats into the plugin. */
@NullMarked
package dev.weir.devtools.plugin;

import org.jspecify.annotations.NullMarked;
