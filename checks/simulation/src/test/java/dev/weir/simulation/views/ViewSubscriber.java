package dev.weir.simulation.views;

import dev.weir.selectors.Equality;
import dev.weir.simulation.app.PlannedFailure;
import dev.weir.simulation.model.ModelStore;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.support.Findings;
import dev.weir.simulation.support.Situation;
import java.util.Objects;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;

/** A subscriber to one view, which holds its stream to the store's promises. */
public final class ViewSubscriber implements CoreSubscriber<Object> {
    private final View<?> view;
    private final Pace pace;
    private final ExpectedValues expected;
    private final Findings findings;
    private final Coverage coverage;
    private Subscription subscription;
    private long demand;
    private Object lastInstance;
    private Object lastValue;
    private Runnable onNextValue = () -> {};
    private boolean ended;
    private boolean completed;

    public enum Pace {
        /** Unbounded demand. It may miss no value. */
        EAGER,
        /** It has demand only when a step grants some. */
        ON_REQUEST,
        /** Unbounded demand, on a scheduler that lags. */
        SCHEDULED,
        SCHEDULED_ON_REQUEST;

        public boolean isScheduled() {
            return this == SCHEDULED || this == SCHEDULED_ON_REQUEST;
        }

        public boolean isOnRequest() {
            return this == ON_REQUEST || this == SCHEDULED_ON_REQUEST;
        }
    }

    public ViewSubscriber(View<?> view, Pace pace, ModelStore model, Findings findings, Coverage coverage) {
        this.view = view;
        this.pace = pace;
        this.expected = new ExpectedValues(view, model.shownStates());
        this.findings = findings;
        this.coverage = coverage;
    }

    public Pace pace() {
        return pace;
    }

    public boolean hasEnded() {
        return ended;
    }

    public void request(long count) {
        demand += count;
        subscription.request(count);
    }

    public void cancel() {
        ended = true;
        subscription.cancel();
    }

    /** Runs once, inside the next {@code onNext}. If it throws, the stream must end. */
    public void onNextValue(Runnable reaction) {
        onNextValue = reaction;
    }

    @Override
    public void onSubscribe(Subscription given) {
        subscription = given;
        request(pace.isOnRequest() ? 1 : Long.MAX_VALUE);
    }

    @Override
    public void onNext(Object value) {
        findings.require(!ended, () -> this + " got a value after its end");
        findings.require(demand-- > 0, () -> this + " got a value that it had not asked for");
        findings.require(
                lastInstance == null || !Equality.standard().same(lastInstance, value),
                () -> this + " got the same value twice");
        lastInstance = value;
        accept(PlainValues.of(value));
        coverage.meet(view.name());
        Runnable reaction = onNextValue;
        onNextValue = () -> {};
        try {
            reaction.run();
        } catch (PlannedFailure failure) {
            ended = true;
            throw failure;
        }
    }

    private void accept(Object value) {
        expected.newest();
        Object next = expected.next();
        int distance = expected.advanceTo(value);
        int allowed = pace != Pace.EAGER ? Integer.MAX_VALUE : lastValue == null ? 0 : 1;
        findings.require(
                distance >= 0 && distance <= allowed,
                () -> Findings.difference("the next value of " + this, value, next));
        coverage.meetIf(distance > 1, Situation.VALUE_SKIPPED);
        lastValue = value;
    }

    @Override
    public void onError(Throwable failure) {
        findings.require(!ended, () -> this + " failed after its end");
        ended = true;
        if (failure instanceof PlannedFailure) {
            coverage.meet(Situation.SELECTOR_FAILED);
            accept(View.FAILURE);
        } else {
            findings.add(this + " failed with " + failure, failure);
        }
    }

    @Override
    public void onComplete() {
        findings.require(!ended, () -> this + " completed after its end");
        requireNewest();
        ended = true;
        completed = true;
    }

    /** Tells whether the store has ended the stream in good order, as only its close may. */
    public boolean hasCompleted() {
        return completed;
    }

    /** To be called when nothing that carries its values lags. A failure needs no demand. */
    public void requireCaughtUp() {
        if (!ended && (demand > 0 || expected.newest().equals(View.FAILURE))) {
            requireNewest();
        }
    }

    private void requireNewest() {
        findings.requireEqual(
                "the last value of " + this, Objects.requireNonNullElse(lastValue, "none"), expected.newest());
    }

    @Override
    public String toString() {
        return "the " + pace + " subscriber to '" + view.name() + "'";
    }
}
