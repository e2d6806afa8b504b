package dev.weir.selectors;

import dev.weir.selectors.support.Require;
import dev.weir.selectors.weak.Scope;
import dev.weir.selectors.weak.WeakTable;
import io.vavr.Function3;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/**
 * Gives weakly memoized functions separate caches for a stretch of work, such as a request or a test.
 *
 * <p>An <i>isolation</i> starts empty, with no fallback to the cache outside it. Its entries are freed once it, or the
 * pointer that names it, is unreachable. A function follows the isolations of one scope: the unnamed one, unless {@link
 * WeakOptions#scope} chose another.
 *
 * <p>A body runs on the calling thread. What it throws passes through, and the earlier isolation is restored. The
 * results that a function {@linkplain WeakOptions#retain retains} are counted over all isolations together.
 */
public interface CacheScope {

    /** The scope that functions follow by default. */
    static CacheScope unnamed() {
        return Scope.UNNAMED;
    }

    /** The scope of this name. Equal names give the same scope, which lasts as long as the JVM. */
    static CacheScope named(String name) {
        return Scope.named(Require.name(name, "CacheScope.named"));
    }

    /** A new scope that tracks its isolations with your model. Give it a name that no other scope has. */
    static CacheScope create(String name, ScopeModel model) {
        return new Scope(
                Require.name(name, "CacheScope.create"), Require.notNull(model, "CacheScope.create", "the model"));
    }

    /** Empties the cache of every weakly memoized function and selector, in every scope. Meant for tests. */
    static void resetAll() {
        WeakTable.resetAll();
    }

    /** Runs the body on this thread in a new isolation, and returns its value. */
    <T extends @Nullable Object> T isolate(Supplier<T> body);

    /**
     * Runs the body in the isolation that the pointer names inside the current one. The same pointer finds the same
     * entries again.
     *
     * @param pointer any object that is not value-like; it is held weakly
     */
    <T extends @Nullable Object> T isolate(Object pointer, Supplier<T> body);

    /**
     * {@link #isolate(Supplier)} for a body that returns nothing.
     *
     * @param none pass nothing. It lets a body that fits both ways keep meaning the one with a value
     */
    default void isolate(Runnable body, Void... none) {
        isolate(Scope.returningNothing(body));
    }

    /** {@link #isolate(Object, Supplier)} for a body that returns nothing, as in {@link #isolate(Runnable, Void...)}. */
    default void isolate(Object pointer, Runnable body, Void... none) {
        isolate(pointer, Scope.returningNothing(body));
    }

    /** Returns a function that runs this one isolated by a leading pointer. It memoizes nothing itself. */
    default <A extends @Nullable Object, R extends @Nullable Object> BiFunction<Object, A, R> inboxed(
            Function<A, R> function) {
        Require.notNull(function, "inboxed", "the function");
        return (pointer, a) -> isolate(pointer, () -> function.apply(a));
    }

    /** {@link #inboxed(Function)} for two arguments. */
    default <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
            Function3<Object, A, B, R> inboxed(BiFunction<A, B, R> function) {
        Require.notNull(function, "inboxed", "the function");
        return (pointer, a, b) -> isolate(pointer, () -> function.apply(a, b));
    }

    /**
     * Returns a function that runs this one in a private, lasting isolation, which also covers the memoized calls
     * inside it. It has a separate one inside each enclosing isolation. It memoizes nothing itself.
     */
    default <A extends @Nullable Object, R extends @Nullable Object> Function<A, R> fork(Function<A, R> function) {
        Object pointer = new Object();
        BiFunction<Object, A, R> isolated = inboxed(function);
        return a -> isolated.apply(pointer, a);
    }

    /** {@link #fork(Function)} for two arguments. */
    default <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object>
            BiFunction<A, B, R> fork(BiFunction<A, B, R> function) {
        Object pointer = new Object();
        Function3<Object, A, B, R> isolated = inboxed(function);
        return (a, b) -> isolated.apply(pointer, a, b);
    }

    /** Runs the body outside every isolation. A fork called in here has one cache, whoever calls it. */
    <T extends @Nullable Object> T outside(Supplier<T> body);

    /**
     * For {@code contextWrite}: gives each subscription a new isolation, which follows the pipeline across threads.
     * Enter it with {@link #mono} or {@link #within}; a function from {@code weakMemoizeMono} enters it by itself.
     */
    Function<Context, Context> isolation();

    /** For {@code contextWrite}: the isolation that the pointer names, inside the pipeline's current one. */
    Function<Context, Context> isolation(Object pointer);

    /** Runs the body in the isolation that a pipeline's context carries, or outside all if it carries none. */
    <T extends @Nullable Object> T within(ContextView context, Supplier<T> body);

    /**
     * Runs the body for each subscriber, {@link #within} its context. A null value makes the {@code Mono} empty. It
     * runs on the subscribing thread, and what it throws fails the {@code Mono}.
     */
    default <T> Mono<T> mono(Supplier<? extends @Nullable T> body) {
        Require.notNull(body, "CacheScope.mono", "the body");
        return Mono.deferContextual(context -> Mono.justOrEmpty(within(context, body)));
    }

    /** The key under which a Reactor context carries this scope's isolation. */
    String contextKey();
}
