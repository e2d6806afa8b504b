package dev.weir.selectors.weak;

import dev.weir.selectors.memoize.Computation;
import dev.weir.selectors.memoize.Memo;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Memoizes a function that returns a {@code Mono}, so that callers share one subscription to it. */
final class SharedMonoMemo implements Memo {
    private final Memo monos;
    private final Scope scope;

    SharedMonoMemo(Memo monos, Scope scope) {
        this.monos = monos;
        this.scope = scope;
    }

    /** The cache is consulted on subscription, because only then is the subscriber's isolation known. */
    @Override
    public Object get(@Nullable Object[] arguments, Computation function) {
        Isolation callers = scope.current();
        // Whoever holds the returned Mono holds the shared one, and so keeps its entry.
        AtomicReference<Mono<Optional<Object>>> held = new AtomicReference<>();
        return Mono.deferContextual(context -> {
                    Isolation isolation = scope.carriedBy(context, callers);
                    Mono<Optional<Object>> shared = Erased.cast(scope.enter(
                            isolation, () -> monos.get(arguments, a -> share(a, function, isolation))));
                    held.set(shared);
                    return shared;
                })
                .flatMap(Mono::justOrEmpty);
    }

    /** A value or an empty completion is kept. After a failure, or once every subscriber has left, it starts anew. */
    private Mono<Optional<Object>> share(@Nullable Object[] arguments, Computation function, Isolation isolation) {
        return Mono.defer(() -> {
                    Object made = scope.enter(isolation, () -> function.compute(arguments));
                    return Erased.<Mono<Object>>cast(Require.notNull(made, "weakMemoizeMono", "the function's Mono"));
                })
                .singleOptional()
                .doOnNext(value -> function.onNewResult())
                .cacheInvalidateIf(value -> false);
    }

    @Override
    public void clear() {
        monos.clear();
    }

    @Override
    public int size() {
        return monos.size();
    }
}
