/** The typed faces of a cache, and the kinds of query: everything that runs the user's functions. */
@NullMarked
package dev.weir.query.typed;

import org.jspecify.annotations.NullMarked;
