/** What a cache holds: entities, requests, and the order in which they are evicted. */
@NullMarked
package dev.weir.query.content;

import org.jspecify.annotations.NullMarked;
