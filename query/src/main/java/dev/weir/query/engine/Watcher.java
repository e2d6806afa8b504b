package dev.weir.query.engine;

import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Dependencies;
import dev.weir.query.content.Loan;
import dev.weir.query.content.Request;
import io.vavr.control.Option;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import reactor.util.context.ContextView;

/** One subscriber to a watch. The cache's lock guards it. */
final class Watcher implements Waiter {
    final Outlet<View, ?> outlet;
    final Enclosing enclosing;

    /** How soon it wants the request fetched again, or null for never. */
    final @Nullable Duration pollPause;

    private final ContextView context;

    /** What the enclosing fetches were last told of. */
    private @Nullable View noted;

    private volatile boolean dismissed;

    Watcher(Outlet<View, ?> outlet, ContextView context, Enclosing enclosing, @Nullable Duration pollPause) {
        this.outlet = outlet;
        this.context = context;
        this.enclosing = enclosing;
        this.pollPause = pollPause;
    }

    @Override
    public ContextView context() {
        return context;
    }

    /** Takes it off a watch that cannot be shared or followed. Its {@linkplain Streams stream} goes on without that. */
    void dismiss(CacheStep step) {
        dismissed = true;
        outlet.retract();
        outlet.offer(new View(true, null, null));
        step.afterwards(() -> {
            outlet.complete();
            outlet.drain();
        });
    }

    boolean isDismissed() {
        return dismissed;
    }

    /**
     * Makes the enclosing fetches depend on what it is shown, as on an answer. Most wait out a view that has nothing
     * yet, so that counts only if they {@linkplain #noteLeaving leave with it}.
     */
    @SuppressWarnings("ReferenceEquality")
    void note(Request request, View view, @Nullable Dependencies sourcesOfFailure, CacheStep step) {
        if (view != noted && (!view.loading() || view.data() != null)) {
            Enclosing outer = enclosing.underWay();
            outer.noteAnswer(request, Option.of(view.data()).map(data -> data.resolved), Loan.OPEN, false, step);
            outer.inherit(request, sourcesOfFailure, step);
        }
        noted = view;
    }

    void offerOutdated(Request request, View view, CacheStep step) {
        enclosing
                .underWay()
                .noteAnswer(request, Option.of(view.data()).map(data -> data.resolved), Loan.OPEN, true, step);
        noted = view;
        outlet.offer(view);
        step.deliveries.add(outlet::drain);
    }

    /**
     * Tells whether the request's fetch must go on without it: an enclosing fetch has taken a loading state for its
     * answer, and is to be run again when there is a better one.
     */
    boolean noteLeaving(Request request, CacheStep step) {
        View last = outlet.lastDelivered();
        if (last == null || !last.loading()) {
            return false;
        }
        Enclosing outer = enclosing.underWay();
        outer.noteAnswer(request, Option.none(), Loan.OPEN, false, step);
        outer.expire(step);
        // One that leaves at another moment has given up, as by a timeout.
        return outlet.isDelivering() && outer.fetches().stream().anyMatch(Fetch::isFollowed);
    }
}
