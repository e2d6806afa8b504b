package dev.weir.testkit;

import dev.weir.selectors.Equality;
import dev.weir.selectors.Selector;
import dev.weir.selectors.support.Require;
import dev.weir.store.Store;
import dev.weir.store.core.StoreSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;
import reactor.test.scheduler.VirtualTimeScheduler;

/**
 * A script that runs a new store under virtual time, and accounts for all that happens in it.
 *
 * <pre>{@code
 * StoreVerifier.create(FINDER.storeBuilder(Finder.EMPTY))
 *         .send(new Search("wr"))
 *         .expect(Finder::text, "wr")
 *         .advance(Duration.ofSeconds(1))
 *         .expectAction(new Found("wren"))
 *         .expectState(new Finder("wr", "wren"))
 *         .verify();
 * }</pre>
 *
 * <p>The test fails, with an {@link AssertionError}, on an action that the script does not expect, on a failure of an
 * effect or a plugin, on a collection in the state that is changed in place, and on an effect that is still at work in the
 * end. Expectations of the state are about the moment just after the newest action that was sent or expected, even if
 * effects have gone on since.
 *
 * <p>Each method adds a step to this script and returns it, so steps may be chained or stand as statements. Nothing runs
 * until {@link #verify}. A script is not thread-safe. Virtual time replaces
 * Reactor's schedulers for the whole JVM, so run no other test beside it.
 *
 * @param <S> the state
 * @param <A> the actions
 */
public final class StoreVerifier<S, A> {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(3);

    private final StoreSettings<S, A> builder;
    private final List<Step<S, A>> steps = new ArrayList<>();
    private Duration timeout = DEFAULT_TIMEOUT;

    /** @param place where the test wrote it */
    private record Step<S, A>(String place, Consumer<StoreRun<S, A>> work) {}

    private StoreVerifier(StoreSettings<S, A> builder) {
        this.builder = builder;
    }

    /** An empty script. The builder's error handler is replaced by the test's own. */
    public static <S, A> StoreVerifier<S, A> create(Store.Builder<S, A> builder) {
        if (Require.notNull(builder, "StoreVerifier.create", "the builder") instanceof StoreSettings<S, A> settings) {
            return new StoreVerifier<>(settings);
        }
        throw new IllegalArgumentException(
                "StoreVerifier.create: the builder is not Weir's. Pass one from Store.builder or Feature.storeBuilder.");
    }

    /** Sets how long, in real time, a step waits for an effect on a thread of its own. The default is 3 seconds. */
    public StoreVerifier<S, A> timeout(Duration realTime) {
        timeout = Require.positive(realTime, "timeout");
        return this;
    }

    /**
     * Dispatches the action. All earlier ones must have been expected. Whatever middleware passes to {@code next} during
     * the dispatch counts as this action. What it dispatches, or passes on later, is left to be expected.
     */
    public StoreVerifier<S, A> send(A action) {
        Require.notNull(action, "send", "the action");
        return step("send", run -> run.send(action));
    }

    /** Dispatches an action for which the reducer, the middleware or a plugin must throw this. */
    public StoreVerifier<S, A> sendRefused(A action, Class<? extends Throwable> refusal) {
        Require.notNull(action, "sendRefused", "the action");
        Require.notNull(refusal, "sendRefused", "the class");
        return step("sendRefused", run -> run.sendRefused(action, refusal));
    }

    /** Lets virtual time pass. */
    public StoreVerifier<S, A> advance(Duration time) {
        Require.positive(time, "advance");
        return step("advance", run -> run.advance(time));
    }

    /** Runs your own code, for example to let a fake server answer. */
    public StoreVerifier<S, A> then(Runnable task) {
        Require.notNull(task, "then", "the task");
        return step("then", run -> task.run());
    }

    /** Expects the next action to equal this one. It does not advance the time. */
    public StoreVerifier<S, A> expectAction(A expected) {
        Require.notNull(expected, "expectAction", "the action");
        return step("expectAction", run -> Differences.require("The action", expected, run.nextAction()));
    }

    /** Expects the next action to be of this class and to pass the test, for one that holds a random id or a time. */
    public <T extends A> StoreVerifier<S, A> expectAction(Class<T> type, Predicate<? super T> test) {
        Require.notNull(type, "expectAction", "the class");
        Require.notNull(test, "expectAction", "the test");
        return step("expectAction", run -> {
            A action = run.nextAction();
            if (!type.isInstance(action) || !test.test(type.cast(action))) {
                throw new AssertionError(
                        "Expected a matching " + type.getSimpleName() + ", but got " + Differences.show(action) + ".");
            }
        });
    }

    /**
     * Accepts the actions that have come so far, up to the first failure if there is one. For the expectations of a change
     * that follow, they are part of the action before them.
     */
    public StoreVerifier<S, A> skipActions() {
        return step("skipActions", StoreRun::skipActions);
    }

    /** Expects the next thing that happens to be a failure of this class, such as an effect's. */
    public StoreVerifier<S, A> expectFailure(Class<? extends Throwable> type) {
        Require.notNull(type, "expectFailure", "the class");
        return step("expectFailure", run -> run.expectFailure(type));
    }

    /** Expects this state. A class without {@code equals} is compared by its fields. */
    public StoreVerifier<S, A> expectState(S expected) {
        Require.notNull(expected, "expectState", "the state");
        return step("expectState", run -> Differences.require("The state", expected, run.state()));
    }

    /** Expects the action to have made this change to the state before it, and no other. */
    public StoreVerifier<S, A> expectChange(UnaryOperator<S> change) {
        Require.notNull(change, "expectChange", "the function");
        return step("expectChange", run -> Differences.require("The state", change.apply(run.before()), run.after()));
    }

    /** Expects the action to have kept the state's instance, so that nothing was emitted, saved or made an undo step. */
    public StoreVerifier<S, A> expectNoChange() {
        return step("expectNoChange", run -> {
            Differences.require("The state", run.before(), run.after());
            if (!Equality.standard().same(run.before(), run.after())) {
                throw new AssertionError("The state is an equal copy, which counts as a change. Edit it with a Lens.");
            }
        });
    }

    /** Expects a lens, a selector or another function of the state to give this value. */
    public <T extends @Nullable Object> StoreVerifier<S, A> expect(Function<? super S, ? extends T> part, T expected) {
        Require.notNull(part, "expect", "the function");
        return step("expect", run -> Differences.require("The value", expected, part.apply(run.state())));
    }

    /**
     * Expects the action to have left the selector's inputs as they were, so that it need not compute, whatever its
     * caches hold. For one made with {@link Selector#over} they are the inputs of the selector inside.
     */
    public StoreVerifier<S, A> expectNoRecomputation(Selector<? super S, ?> selector) {
        Require.notNull(selector, "expectNoRecomputation", "the selector");
        return step("expectNoRecomputation", run -> run.expectNoRecomputation(selector));
    }

    /** Closes the store, which cancels its effects, so that the script may end while one is polling or waiting. */
    public StoreVerifier<S, A> thenClose() {
        return step("thenClose", StoreRun::close);
    }

    /**
     * Builds the store, runs the script and closes the store. A general effect is taken to be still at work if it emits or
     * fails within a further hour of virtual time.
     *
     * @throws AssertionError naming the step that failed and its line
     */
    public void verify() {
        List<Step<S, A>> all = new ArrayList<>(steps);
        all.add(new Step<>(placeOf("verify"), StoreRun::finish));
        VirtualTimeScheduler clock = VirtualTimeScheduler.create();
        StepVerifier.withVirtualTime(Mono::never, () -> clock, 0)
                .expectSubscription()
                .then(() -> run(all, clock))
                .thenCancel()
                .verify();
    }

    private void run(List<Step<S, A>> all, VirtualTimeScheduler clock) {
        try (StoreRun<S, A> run = new StoreRun<>(builder, clock, timeout)) {
            for (Step<S, A> step : all) {
                try {
                    step.work.accept(run);
                } catch (AssertionError failure) {
                    throw new AssertionError(step.place + ": " + failure.getMessage(), failure.getCause());
                } catch (RuntimeException failure) {
                    throw new AssertionError(step.place + " threw " + failure, failure);
                }
            }
        }
    }

    private StoreVerifier<S, A> step(String name, Consumer<StoreRun<S, A>> work) {
        steps.add(new Step<>(placeOf(name), work));
        return this;
    }

    private String placeOf(String name) {
        String line = StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> !frame.getClassName().equals(StoreVerifier.class.getName()))
                        .findFirst())
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
        return "Step " + (steps.size() + 1) + ", " + name + line;
    }
}
