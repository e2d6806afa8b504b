package dev.weir.devtools.inspector;

import dev.weir.devtools.view.Viewer;
import java.util.List;
import tools.jackson.databind.node.ArrayNode;

/** A request cache, in terms that need none of its library's classes. */
interface RequestSource {

    /**
     * Adds a line for each of the first requests that pass, and returns how many do.
     *
     * @param viewers one for each store, since each has secrets of its own
     */
    int list(ArrayNode lines, Filter filter, List<Viewer> viewers);

    /** Returns false if the line's id is not, or no longer, one of this cache's. */
    boolean run(String id, boolean refetches);
}
