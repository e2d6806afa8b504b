package dev.weir.store.delivery;

import dev.weir.store.StoreMonitor;
import org.jspecify.annotations.Nullable;
import reactor.util.context.Context;

/**
 * Who dispatched an action. It travels with the commit, because the thread that delivers it may be anybody's.
 *
 * @param context the dispatcher's thread-locals, if Reactor propagates them
 * @param run the run of an effect that emitted the action
 * @param chain the reports that led to the action, if the error handler set it off
 */
public record Origin(Context context, StoreMonitor.@Nullable Run run, ErrorReporter.@Nullable Chain chain) {
    public static final Origin NOBODY = new Origin(Context.empty(), null, null);

    public Origin with(Context other) {
        return new Origin(other, run, chain);
    }
}
