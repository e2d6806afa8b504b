package dev.weir.store;

import dev.weir.selectors.Equality;
import dev.weir.selectors.support.Names;
import dev.weir.selectors.support.Require;
import dev.weir.store.effects.CountedFlux;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A value that takes a while to get, with how far that has come. It is plain data, so it replays. One that is saved while pending
 * stays so after a restart.
 *
 * <pre>{@code
 * record Found(Loadable<Hits> hits) implements Action {}
 *
 * handlers.on(Found.class, App::hits, (old, found) -> old.followedBy(found.hits()));
 * builder.effect(Search.class, LATEST, (search, app) -> Loadable.track(() -> find(search.text()), Found::new));
 * }</pre>
 *
 * @param value the answer. One that is pending or has failed may still have {@linkplain #followedBy the one before}.
 * @param error the failure's message, if it has failed
 */
public record Loadable<T>(Status status, Option<T> value, Option<String> error) {

    /** How far the work has come. */
    public enum Status {
        /** It was never started. */
        IDLE,
        /** It is under way. */
        PENDING,
        /** It has succeeded. */
        DONE,
        /** It has failed. */
        FAILED
    }

    /** Refuses nulls, and an error where nothing has failed. */
    public Loadable {
        Require.notNull(status, "Loadable", "status");
        Require.notNull(value, "Loadable", "value");
        if (Require.notNull(error, "Loadable", "error").isDefined() && status != Status.FAILED) {
            throw new IllegalArgumentException(
                    "Loadable: it has an error, but its status is " + status + ". Make it FAILED, or pass None.");
        }
    }

    /** Not started. */
    public static <T> Loadable<T> idle() {
        return new Loadable<>(Status.IDLE, Option.none(), Option.none());
    }

    /** Under way. */
    public static <T> Loadable<T> pending() {
        return new Loadable<>(Status.PENDING, Option.none(), Option.none());
    }

    /** Finished with this answer. */
    public static <T> Loadable<T> done(T value) {
        return new Loadable<>(
                Status.DONE, Option.some(Require.notNull(value, "Loadable.done", "the value")), Option.none());
    }

    /** Failed with this message. */
    public static <T> Loadable<T> failed(String error) {
        return new Loadable<>(
                Status.FAILED, Option.none(), Option.some(Require.notNull(error, "Loadable.failed", "the message")));
    }

    /**
     * An effect's output of two actions. For each subscriber, it emits the one for {@code PENDING}, runs the work, emits
     * the one for {@code DONE} or {@code FAILED}, and completes. If a handler returns it as it is, the run ends with the
     * commit of the second action, so whoever hears that finds the effect free.
     *
     * <p>Work that completes empty is done with no value. An exception, in the {@code Mono} or from the supplier, becomes
     * its message, or without one the name of its class, and goes no further. An {@code Error} also fails the stream,
     * after {@code FAILED}.
     *
     * @param action makes an action of each state of the work
     */
    public static <T, A> Flux<A> track(
            Supplier<? extends Mono<? extends T>> work, Function<? super Loadable<T>, ? extends A> action) {
        Require.notNull(work, "Loadable.track", "the work");
        Require.notNull(action, "Loadable.track", "the function that makes the action");
        Flux<Loadable<T>> outcome = Mono.<T>defer(() -> started(work))
                .map(Loadable::done)
                .defaultIfEmpty(new Loadable<>(Status.DONE, Option.none(), Option.none()))
                .flux()
                .onErrorResume(failure -> Flux.concat(
                        Mono.just(Loadable.<T>failed(Names.messageOf(failure))),
                        failure instanceof Exception ? Mono.empty() : Mono.error(failure)));
        return new CountedFlux<>(
                Flux.concat(Mono.just(Loadable.<T>pending()), outcome).map(action), 2);
    }

    /** Reactor would throw a fatal error past the operator that makes it {@code FAILED}. */
    private static <T> Mono<? extends T> started(Supplier<? extends Mono<? extends T>> work) {
        try {
            return Require.notNull(work.get(), "Loadable.track", "the Mono that the work returned");
        } catch (RuntimeException | Error failure) {
            return Mono.error(failure);
        }
    }

    /**
     * The next one. If that is pending or has failed it keeps this one's value, so that a reload does not blank the
     * screen. It is this instance if nothing differs.
     */
    public Loadable<T> followedBy(Loadable<T> next) {
        Require.notNull(next, "Loadable.followedBy", "the next one");
        boolean keepsValue = next.value.isEmpty() && (next.status == Status.PENDING || next.status == Status.FAILED);
        Option<T> shown = keepsValue ? value : next.value;
        if (status == next.status
                && error.equals(next.error)
                && Equality.standard().same(value, shown)) {
            return this;
        }
        return keepsValue ? new Loadable<>(next.status, shown, next.error) : next;
    }
}
