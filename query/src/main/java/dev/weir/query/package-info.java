/**
 * A normalized cache of remote requests. Start at {@link dev.weir.query.QueryCache}. Its interfaces are Weir's to
 * implement.
 */
@NullMarked
package dev.weir.query;

import org.jspecify.annotations.NullMarked;
