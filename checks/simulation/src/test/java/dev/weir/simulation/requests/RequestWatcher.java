package dev.weir.simulation.requests;

import dev.weir.query.QueryState;
import dev.weir.simulation.app.PlannedFailure;
import dev.weir.simulation.app.User;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.support.Findings;
import dev.weir.simulation.support.Situation;
import java.util.List;
import java.util.NoSuchElementException;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;

/** A subscriber to one request's states. A slow one asks for them only when a step tells it to. */
public final class RequestWatcher extends BaseSubscriber<QueryState<List<User>>> {
    private final Request watched;
    private final boolean slow;
    private final Findings findings;
    private QueryState<List<User>> last;
    private boolean waiting;

    RequestWatcher(Request watched, boolean slow, Findings findings) {
        this.watched = watched;
        this.slow = slow;
        this.findings = findings;
    }

    @Override
    protected void hookOnSubscribe(Subscription subscription) {
        waiting = true;
        request(slow ? 1 : Long.MAX_VALUE);
    }

    @Override
    protected void hookOnNext(QueryState<List<User>> state) {
        last = state;
        waiting = !slow;
    }

    @Override
    protected void hookOnError(Throwable failure) {
        findings.add(this + " failed with " + failure, failure);
    }

    /** Asks until nothing more comes. */
    public void catchUp() {
        while (!waiting) {
            waiting = true;
            request(1);
        }
    }

    void requireNoData() {
        findings.require(!waiting || last.data().isEmpty(), () -> this + " kept its data when the cache was cleared");
    }

    void check(Server server, CacheRules rules, Coverage coverage) {
        if (!waiting) {
            return;
        }
        last.data().forEach(users -> users.forEach(user -> rules.requireCurrent("a user in " + this, user)));
        if (server.isIdle()) {
            coverage.meet(Situation.WATCH_AT_REST);
            List<User> truth = server.answerTo(watched);
            findings.require(isAtRest(server, truth), () -> Findings.difference(this + ", at rest,", last, truth));
        }
    }

    private boolean isAtRest(Server server, List<User> truth) {
        if (last instanceof QueryState.Failure<List<User>> failure) {
            return failure.error() instanceof PlannedFailure
                    ? server.lastFetchFails(watched)
                    : failure.error() instanceof NoSuchElementException && !watched.isTeam() && truth.isEmpty();
        }
        return last.equals(new QueryState.Data<>(truth));
    }

    @Override
    public String toString() {
        return "the watch of " + watched;
    }
}
