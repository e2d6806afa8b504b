package dev.weir.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Garbage;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** What {@link OverlapModelTest} leaves out: many keys, their lifetime, and middleware that delays. */
class KeyedEffectsTest extends EffectFixture {

    @ParameterizedTest
    @EnumSource(Overlap.class)
    void thousandsOfKeysAreBusyAtOnce(Overlap overlap) {
        Sinks.Empty<Void> signal = Sinks.empty();
        var store = builder.effect(
                        "save",
                        Request.class,
                        overlap,
                        Request::id,
                        (request, ids) -> signal.asMono().thenReturn(new Reply(request.id())))
                .build();
        request(store, 0, 5_000);
        assertThat(stats(store).running()).isEqualTo(5_000);

        signal.tryEmitEmpty().orThrow();
        assertThat(store.state()).containsExactlyElementsOf(ids(0, 5_000));
    }

    @ParameterizedTest
    @EnumSource(Overlap.class)
    void aKeyWithoutRunsIsForgotten(Overlap overlap) {
        List<WeakReference<Object>> keys = new ArrayList<>();
        var store = builder.middleware((action, self, next) -> next.accept(action))
                .effect(
                        "save",
                        Request.class,
                        overlap,
                        request -> {
                            Object key = new Object();
                            keys.add(new WeakReference<>(key));
                            return key;
                        },
                        (request, ids) -> Mono.just(new Reply(request.id())))
                .build();
        store.dispatch(new Request(1));

        Garbage.assertCollected(keys.get(0));
        assertThat(store.state()).containsExactly(1);
    }

    @Test
    void anAnswerThatMiddlewareHoldsIsStillSupersededWithinItsKey() {
        List<Runnable> held = new ArrayList<>();
        var store = builder.middleware((action, self, next) -> {
                    if (action instanceof Reply) {
                        held.add(() -> next.accept(action));
                    } else {
                        next.accept(action);
                    }
                })
                .effect(
                        "search",
                        Request.class,
                        Overlap.LATEST,
                        request -> request.id() % 2,
                        (request, ids) -> Mono.just(new Reply(request.id())))
                .build();
        request(store, 0, 2);
        Garbage.collect();
        store.dispatch(new Request(2));
        held.forEach(Runnable::run);

        assertThat(store.state()).containsExactly(1, 2);
    }
}
