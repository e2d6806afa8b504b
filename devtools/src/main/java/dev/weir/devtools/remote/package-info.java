/** The link to the server of Redux DevTools. */
@NullMarked
package dev.weir.devtools.remote;

import org.jspecify.annotations.NullMarked;
