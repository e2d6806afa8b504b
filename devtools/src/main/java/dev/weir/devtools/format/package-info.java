/** Histories as JSON, in the forms of Redux DevTools. */
@NullMarked
package dev.weir.devtools.format;

import org.jspecify.annotations.NullMarked;
