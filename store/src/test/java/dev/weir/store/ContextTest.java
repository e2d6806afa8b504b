package dev.weir.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.context.ContextRegistry;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** With context propagation, work has the thread-locals of its action's dispatcher, whoever delivers it. */
class ContextTest extends EffectFixture {
    private static final ThreadLocal<String> USER = new ThreadLocal<>();

    private final List<String> log = new ArrayList<>();

    @BeforeEach
    void propagate() {
        ContextRegistry.getInstance().registerThreadLocalAccessor("user", USER);
        Hooks.enableAutomaticContextPropagation();
    }

    @AfterEach
    void stopPropagating() {
        Hooks.disableAutomaticContextPropagation();
        ContextRegistry.getInstance().removeThreadLocalAccessor("user");
    }

    private static void as(String user, Runnable work) {
        USER.set(user);
        try {
            work.run();
            assertThat(USER.get()).as("the caller's own afterwards").isEqualTo(user);
        } finally {
            USER.remove();
        }
    }

    private void note(Object what) {
        log.add(what + " as " + USER.get());
    }

    private void annThenNobodyDeliveredByEve(Store<?, Action> store) {
        as("ann", () -> store.dispatch(new Request(1)));
        store.dispatch(new Request(2));
        as("eve", delivery::runAll);
    }

    @Test
    void aHandlerItsOutputAndTheEffectsThatFollowRunAsTheDispatcher() {
        annThenNobodyDeliveredByEve(lagging.effect(Request.class, Overlap.QUEUE, (request, ids) -> {
                    note("handler " + request.id());
                    return Mono.deferContextual(context -> {
                        note("context " + context.getOrDefault("user", "empty"));
                        return Mono.just(new Reply(request.id()));
                    });
                })
                .effect(Reply.class, Overlap.PARALLEL, (reply, ids) -> Mono.fromRunnable(() -> note(reply)))
                .build());

        assertThat(log)
                .containsExactly(
                        "handler 1 as ann",
                        "context ann as ann",
                        "handler 2 as null",
                        "context empty as null",
                        "Reply[id=1] as ann",
                        "Reply[id=2] as null");
    }

    @Test
    void aQueuedRunAndItsFailureDoNotTakeOnTheRunBeforeIt() {
        Sinks.Empty<Action> first = Sinks.empty();
        var store = builder.onError(failure -> note("report"))
                .effect(Request.class, Overlap.QUEUE, (request, ids) -> {
                    note("handler");
                    return request.id() == 1 ? first.asMono() : Mono.error(new IllegalStateException());
                })
                .build();
        as("ann", () -> store.dispatch(new Request(1)));
        as("bob", () -> store.dispatch(new Request(2)));
        as("eve", first::tryEmitEmpty);

        assertThat(log).containsExactly("handler as ann", "handler as bob", "report as bob");
    }

    @Test
    void aPipelineGetsEachActionAsItsDispatcherAndEmitsAsNobody() {
        annThenNobodyDeliveredByEve(lagging.middleware((action, self, next) -> {
                    if (action instanceof Reply) {
                        note(action);
                    }
                    next.accept(action);
                })
                .effect("relay", Request.class, (requests, view) -> {
                    note("built");
                    return requests.doOnNext(this::note).map(request -> new Reply(request.id()));
                })
                .build());

        assertThat(log)
                .containsExactly(
                        "built as null",
                        "Request[id=1] as ann",
                        "Reply[id=1] as null",
                        "Request[id=2] as null",
                        "Reply[id=2] as null");
    }

    @Test
    void aSubscriberRunsInItsOwnContextAndAOneOffAsWhoeverSubscribed() {
        var store = lagging.build();
        store.states()
                .skip(1)
                .doOnNext(ids -> note("subscriber"))
                .contextWrite(context -> context.put("user", "bob"))
                .subscribe();
        as(
                "ann",
                () -> store.run(view -> Mono.fromCallable(() -> {
                            note("one-off");
                            return new Reply(1);
                        }))
                        .subscribe());
        as("eve", delivery::runAll);

        assertThat(log).containsExactly("one-off as ann", "subscriber as bob");
    }

    @Test
    void withoutPropagationAnEffectHasTheDeliverersThreadLocals() {
        Hooks.disableAutomaticContextPropagation();
        annThenNobodyDeliveredByEve(
                lagging.effect(Request.class, Overlap.QUEUE, (request, ids) -> Mono.fromRunnable(() -> note("run")))
                        .build());

        assertThat(log).containsExactly("run as eve", "run as eve");
    }
}
