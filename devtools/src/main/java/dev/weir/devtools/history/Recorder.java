package dev.weir.devtools.history;

import dev.weir.devtools.HistorySnapshot;
import dev.weir.store.Plugin;
import dev.weir.store.Store;
import dev.weir.store.Transition;
import io.vavr.control.Option;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Keeps a store's {@link Timeline} in step with the store.
 *
 * <p>Commits and commands both change the timeline under the store's lock, so the two never disagree, and no action can
 * slip into a replay. Tools read the newest timeline without any lock, at their own pace. Nothing is pushed to them,
 * which is why a slow one cannot slow the store.
 */
public final class Recorder<S, A> {
    private final Sinks.One<Plugin.Host<S, A>> started = Sinks.one();
    private final Sinks.Empty<Void> closed = Sinks.empty();

    /** Counts commands, since one such as "pause" makes no transition in the store. */
    private final Store<Long, Long> commands = Store.create(0L, Long::sum);

    private final BurstClock clock = new BurstClock();
    private final int limit;
    private volatile @Nullable Attachment<S, A> attachment;
    private volatile @Nullable TimelineAppender<S, A> appender;
    private volatile @Nullable Witness<A> witness;
    private volatile boolean isClosed;

    private record Attachment<S, A>(Plugin.Host<S, A> host, S first) {}

    public Recorder(int limit) {
        this.limit = limit;
    }

    public boolean isTaken() {
        return attachment != null || isClosed;
    }

    public void start(Plugin.Host<S, A> host) {
        S first = host.store().state();
        attachment = new Attachment<>(host, first);
        appender = new TimelineAppender<>(Timeline.startingAt(first, limit));
        started.tryEmitValue(host);
    }

    public boolean isLocked() {
        return attached(appender, "dispatch").isLocked() && !isClosed;
    }

    public void record(List<Transition<S, A>> transitions) {
        TimelineAppender<S, A> before = attached(appender, "dispatch");
        TimelineAppender<S, A> next = before;
        Witness<A> present = witness;
        IdentityHashMap<A, Trace> traces = present == null ? null : present.takeTraces(transitions.size());
        long now = clock.millis();
        for (int i = 0; i < transitions.size(); i++) {
            Transition<S, A> step = transitions.get(i);
            if (step.cause() == Transition.Cause.ACTION && !next.isPaused()) {
                A action = step.action().get();
                HistoryRow<S, A> row = HistoryRow.ofAction(next.nextId(), now, action, step.after());
                Trace trace = traces == null ? null : traces.get(action);
                next = next.append(trace == null ? row : row.traced(trace));
            } else {
                next = withReplacement(next, step, now);
            }
        }
        next.publish();
        if (next != before) {
            appender = next;
        }
    }

    private static <S, A> TimelineAppender<S, A> withReplacement(
            TimelineAppender<S, A> appender, Transition<S, A> step, long now) {
        Timeline<S, A> timeline = appender.draft();
        // A command of ours has set the timeline already.
        if (step.cause() == Transition.Cause.SHOW
                || step.after() == timeline.last().state()) {
            return appender;
        }
        if (!timeline.isPaused()) {
            return appender.append(HistoryRow.ofReplacement(
                    appender.nextId(),
                    now,
                    new HistoryRow.Replacement<>(HistoryRow.Replacement.REPLACED, step.after())));
        }
        long id = timeline.hasPauseRow() ? timeline.last().id() : appender.nextId();
        HistoryRow<S, A> row = HistoryRow.ofReplacement(
                id, now, new HistoryRow.Replacement<>(HistoryRow.Replacement.PAUSED, step.after()));
        return new TimelineAppender<>(
                (timeline.hasPauseRow() ? timeline : appender.append(row).draft()).withPauseRow(row));
    }

    public void run(String operation, Command<S, A> command) {
        open(operation).host.atomically(control -> {
            Timeline<S, A> before = timeline(operation);
            Timeline<S, A> after = command.apply(before, control::reduce);
            if (after.last().state() != control.live()) {
                control.replace(after.last().state());
            }
            if (after.isLive()) {
                control.showLive();
            } else if (before.isLive()
                    || before.shown().state() != after.shown().state()) {
                control.show(after.shown().state());
            }
            appender = new TimelineAppender<>(after);
        });
        try {
            commands.dispatch(1L);
        } catch (IllegalStateException closedOrBehind) {
            // The streams have ended, or have news waiting that will make them look.
        }
    }

    public void reset() {
        run("reset", Commands.resetTo(firstState("reset")));
    }

    public void dispatch(A action) {
        open("dispatch").host.store().dispatch(action);
    }

    public S firstState(String operation) {
        return open(operation).first;
    }

    private Attachment<S, A> open(String operation) {
        if (isClosed) {
            throw new IllegalStateException(
                    operation
                            + ": the store or its history is closed, so nothing changed. The history can still be read and exported.");
        }
        return attached(attachment, operation);
    }

    /** None until there is a store. */
    public Option<Timeline<S, A>> peek() {
        return Option.of(appender).map(TimelineAppender::read);
    }

    public Timeline<S, A> timeline(String operation) {
        return attached(appender, operation).read();
    }

    private static <T> T attached(@Nullable T part, String operation) {
        if (part == null) {
            throw new IllegalStateException(
                    operation + ": no store uses this TimeTravel. Add it with Store.Builder.plugin.");
        }
        return part;
    }

    public Flux<HistorySnapshot<S, A>> snapshots() {
        // The transitions first, so that nothing falls between them and the first value, which the counter brings.
        return started.asMono()
                .flatMapMany(host -> Flux.merge(
                        host.store()
                                .transitions()
                                .takeUntilOther(closed.asMono())
                                .map(step -> 0L)
                                .onBackpressureLatest(),
                        commands.states()))
                .<HistorySnapshot<S, A>>map(news -> timeline("snapshots"))
                .distinctUntilChanged()
                .onBackpressureLatest();
    }

    /** The store's host, once there is one. */
    public Mono<Plugin.Host<S, A>> started() {
        return started.asMono();
    }

    public Plugin.Host<S, A> host(String operation) {
        return attached(attachment, operation).host;
    }

    public void setWitness(@Nullable Witness<A> present) {
        witness = present;
    }

    /** The time of day, for the holder of the store's lock. */
    public long millis() {
        return clock.millis();
    }

    /** Runs the task when the store closes, or now if it has, unless the result is disposed of first. */
    public Disposable onClose(Runnable task) {
        return closed.asMono().doOnSuccess(none -> task.run()).subscribe();
    }

    public void close() {
        if (peek().exists(timeline -> !timeline.isLive() || timeline.isLocked())) {
            try {
                run("close", Commands.showLive());
                run("close", Commands.lock(false));
            } catch (IllegalStateException storeIsClosedToo) {
                // Only a store that goes on must not be left in the past, and needs to hear that the lock is gone.
            }
        }
        isClosed = true;
        started.tryEmitEmpty();
        commands.close();
        closed.tryEmitEmpty();
    }
}
