/** What a cache does: fetching, watching and mutating, under one lock. */
@NullMarked
package dev.weir.query.engine;

import org.jspecify.annotations.NullMarked;
