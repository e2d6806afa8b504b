package dev.weir.query.engine;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import reactor.util.context.ContextView;

/**
 * One subscriber to a watch.
 *
 * @param pollPause how soon it wants the request fetched again, or null for never
 */
record Watcher(
        Outlet<View, ?> outlet,
        @Override ContextView context,
        @Nullable Duration pollPause) implements Waiter {}
