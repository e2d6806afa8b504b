/** The recorded actions and states, and the commands on them. */
@NullMarked
package dev.weir.devtools.history;

import org.jspecify.annotations.NullMarked;
