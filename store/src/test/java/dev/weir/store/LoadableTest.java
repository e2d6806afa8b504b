package dev.weir.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.control.Option;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;

class LoadableTest {
    @Test
    void onlyAFailureHasAnError() {
        assertThatThrownBy(() -> new Loadable<>(Loadable.Status.DONE, Option.none(), Option.some("offline")))
                .hasMessageContaining("FAILED");
    }

    private static Flux<Loadable<String>> track(Supplier<Mono<String>> work) {
        return Loadable.track(work, state -> state);
    }

    @Test
    void workIsPendingAndThenDoneOrFailed() {
        StepVerifier.create(track(() -> Mono.just("wren")))
                .expectNext(Loadable.pending(), Loadable.done("wren"))
                .verifyComplete();
        StepVerifier.create(track(() -> Mono.error(new IOException("offline"))))
                .expectNext(Loadable.pending(), Loadable.failed("offline"))
                .verifyComplete();
        StepVerifier.create(track(() -> Mono.error(new TimeoutException())))
                .expectNext(Loadable.pending(), Loadable.failed("TimeoutException"))
                .verifyComplete();
    }

    @Test
    void workWithNoAnswerIsDoneWithNoValue() {
        Loadable<String> outcome = track(Mono::empty).blockLast();

        assertThat(outcome.status()).isEqualTo(Loadable.Status.DONE);
        assertThat(Loadable.done("old").followedBy(outcome).value()).isEmpty();
    }

    @Test
    void aReloadKeepsTheValueUntilThereIsANewOne() {
        Loadable<String> reloading = Loadable.done("old").followedBy(Loadable.pending());
        Loadable<String> failed = reloading.followedBy(Loadable.failed("offline"));

        assertThat(reloading.followedBy(Loadable.pending())).isSameAs(reloading);
        assertThat(failed)
                .isEqualTo(new Loadable<>(Loadable.Status.FAILED, Option.some("old"), Option.some("offline")));
        assertThat(failed.followedBy(Loadable.done("new"))).isEqualTo(Loadable.done("new"));
        assertThat(failed.followedBy(Loadable.idle())).isEqualTo(Loadable.idle());
    }

    @Test
    void aCallThatThrowsBeforeItHasAMonoFails() {
        StepVerifier.create(track(() -> {
                    throw new IllegalArgumentException("bad query");
                }))
                .expectNext(Loadable.pending(), Loadable.failed("bad query"))
                .verifyComplete();
        assertThat(track(() -> null).blockLast().error().get()).contains("Loadable.track");
    }

    @Test
    void anErrorFailsItAndReachesTheHandlerToo() {
        List<Supplier<Mono<String>>> broken = List.of(() -> Mono.error(new AssertionError("broken")), () -> {
            throw new NoClassDefFoundError("broken");
        });
        for (Supplier<Mono<String>> work : broken) {
            List<Throwable> heard = new ArrayList<>();
            Store<Loadable<String>, Object> store =
                    loading(text -> work.get()).onError(heard::add).build();

            store.dispatch("wr");

            assertThat(store.state()).isEqualTo(Loadable.failed("broken"));
            assertThat(heard).singleElement().isInstanceOf(Error.class);
        }
    }

    @Test
    void theEffectIsBusyWhilePendingAndFreeForWhoeverHearsTheOutcome() {
        Map<String, Sinks.One<String>> asked = new LinkedHashMap<>();
        Store<Loadable<String>, Object> store = loading(text ->
                        asked.computeIfAbsent(text, absent -> Sinks.one()).asMono())
                .build();
        store.select(Loadable::status).skip(1).subscribe(status -> store.dispatch("after " + status));

        store.dispatch("first");
        asked.get("first").tryEmitError(new IOException("offline"));
        asked.get("after FAILED").tryEmitValue("wren");

        assertThat(asked.keySet()).containsExactly("first", "after FAILED", "after DONE");
    }

    private record Loaded(Loadable<String> value) {}

    private static Store.Builder<Loadable<String>, Object> loading(Function<String, Mono<String>> find) {
        return Store.builder(
                        Loadable.<String>idle(),
                        Reducers.<Loadable<String>, Object>handlers(Object.class)
                                .on(Loaded.class, (old, loaded) -> loaded.value))
                .effect(
                        String.class,
                        Overlap.IGNORE,
                        (text, old) -> Loadable.track(() -> find.apply(text), Loaded::new));
    }
}
