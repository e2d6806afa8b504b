package dev.weir.selectors.weak;

import dev.weir.selectors.memoize.Computation;
import dev.weir.selectors.memoize.Memo;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Memoizes a function that returns a {@code Mono}, so that callers share one subscription to it. The table holds the
 * shared call until it has a value, and then the value itself, which so lasts while anybody holds it.
 */
final class SharedMonoMemo implements Memo {
    /** The context key of the subscriber's own way to run the function. */
    private static final Object ATTEMPT = new Object();

    private final WeakMemo calls;
    private final Scope scope;

    /** A value or an empty completion is kept. After a failure, or once every subscriber has left, it starts anew. */
    private static final class SharedCall {
        /** It has no arguments of its own: each start has those of the subscriber who causes it. */
        final Mono<Optional<Object>> outcome = Mono.deferContextual(
                        context -> context.<Mono<Optional<Object>>>get(ATTEMPT))
                .cacheInvalidateIf(value -> false);
    }

    SharedMonoMemo(WeakMemo calls, Scope scope) {
        this.calls = calls;
        this.scope = scope;
    }

    /** The cache is consulted on subscription, because only then is the subscriber's isolation known. */
    @Override
    public Object get(@Nullable Object[] arguments, Computation function) {
        Isolation callers = scope.current();
        WeakMemo.CallKey call = calls.keyOf(arguments);
        // Whoever holds the returned Mono holds the shared call and its value, and so keeps the entry.
        AtomicReference<@Nullable Object> held = new AtomicReference<>();
        return Mono.deferContextual(context -> {
            Isolation isolation = scope.carriedBy(context, callers);
            Object found = calls.getOrPut(call, isolation, SharedCall::new);
            held.set(found);
            if (!(found instanceof SharedCall shared)) {
                return Mono.justOrEmpty(found);
            }
            Mono<Optional<Object>> attempt = run(arguments, function, isolation).doOnNext(value -> {
                function.onNewResult();
                calls.swap(call, isolation, shared, value.orElse(null));
            });
            return shared.outcome
                    .contextWrite(inner -> inner.put(ATTEMPT, attempt))
                    .flatMap(Mono::justOrEmpty);
        });
    }

    private Mono<Optional<Object>> run(@Nullable Object[] arguments, Computation function, Isolation isolation) {
        return Mono.defer(() -> {
                    Object made = scope.enter(isolation, () -> function.compute(arguments));
                    return Erased.<Mono<Object>>cast(Require.notNull(made, "weakMemoizeMono", "the function's Mono"));
                })
                .singleOptional();
    }

    @Override
    public void clear() {
        calls.clear();
    }

    @Override
    public int size() {
        return calls.size();
    }
}
