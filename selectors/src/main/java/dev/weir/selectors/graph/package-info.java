/** The graph that subscribed selectors form. */
@NullMarked
package dev.weir.selectors.graph;

import org.jspecify.annotations.NullMarked;
