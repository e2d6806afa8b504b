package dev.weir.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.kafka.Shop.Action;
import dev.weir.kafka.Shop.Add;
import dev.weir.kafka.Shop.Put;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Overlap;
import dev.weir.store.Plugin;
import dev.weir.store.Transition;
import dev.weir.testing.Threads;
import io.micrometer.context.ContextRegistry;
import io.vavr.control.Option;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;

class EffectsTest extends OnBroker {

    @Test
    void anEffectRunsOnceWhereItsActionWasSubmittedWithTheAcceptedState() {
        List<String> runs = new CopyOnWriteArrayList<>();
        var here = open(builder(local(Shop.EMPTY).effect(Add.class, Overlap.PARALLEL, (add, shop) -> {
            runs.add("here " + shop.stock());
            return Mono.just(new Put(1, "answer"));
        })));
        var there = open(builder(local(Shop.EMPTY).effect(Put.class, Overlap.PARALLEL, (put, shop) -> {
            runs.add("there");
            return Mono.empty();
        })));
        Hold hold = new Hold(here, shop -> shop);
        var added = here.submitAll(List.of(new Add(1))).toFuture();
        var refused = here.submit(new Add(-99)).toFuture();
        there.submit(new Add(10)).block();

        hold.release().block();

        added.join();
        assertThatThrownBy(refused::join).hasRootCauseMessage("sold out");
        there.select(shop -> shop.nameOf(1)).any("answer"::equals).block(LIMIT);
        assertThat(runs).containsExactly("here 11");
    }

    @Test
    void anEffectsRefusedOutputGoesToTheErrorHandlerAndFailsItsRun() {
        var store = open(builder(
                local(Shop.EMPTY).effect("sell", Put.class, Overlap.QUEUE, (put, shop) -> Mono.just(new Add(-1)))));

        store.submit(new Put(1, "tea")).block();

        assertThat(awaitError("sold out").getSuppressed()[0]).hasMessageContaining("sell");
        assertThat(store.monitor().effects().get(0).failures()).isEqualTo(1);
    }

    @Test
    void longOutputIsHeldBackAndNotRefused() {
        var store = open(builder(local(Shop.EMPTY)
                        .effect(
                                Put.class,
                                Overlap.QUEUE,
                                (put, shop) -> Flux.range(0, 5_000).map(i -> new Add(1))))
                .maxWaiting(10));

        store.submit(new Put(1, "import")).block();

        store.select(Shop::stock)
                .doOnNext(stock -> assertThat(store.health().waiting()).isLessThan(300))
                .any(stock -> stock == 5_000)
                .block(LIMIT);
        assertThat(open().state().stock()).isEqualTo(5_000);
    }

    @Test
    void anOutputThatWaitsBehindTheActionThatSupersedesItIsDropped() {
        BlockingQueue<Sinks.One<Action>> answers = new LinkedBlockingQueue<>();
        var store = open(builder(local(Shop.EMPTY).effect(Put.class, Overlap.LATEST, (put, shop) -> {
            Sinks.One<Action> answer = Sinks.one();
            return answer.asMono().doOnRequest(demand -> answers.add(answer));
        })));
        store.submit(new Put(1, "old")).block();
        Sinks.One<Action> old = Threads.unchecked(answers::take);
        Hold hold = new Hold(store, shop -> shop);
        var newer = store.submit(new Put(1, "new")).toFuture();
        old.emitValue(new Add(100), Sinks.EmitFailureHandler.FAIL_FAST);
        eventually(() -> store.health().waiting() == 3);

        hold.release().block();
        newer.join();
        Threads.unchecked(answers::take).emitValue(new Add(1), Sinks.EmitFailureHandler.FAIL_FAST);

        assertThat(store.select(Shop::stock).filter(stock -> stock > 0).blockFirst(LIMIT))
                .isEqualTo(1);
    }

    @Test
    void anEffectStaysBusyUntilItsOutputIsAccepted() {
        BlockingQueue<Sinks.One<Action>> answers = new LinkedBlockingQueue<>();
        var store = open(builder(local(Shop.EMPTY).effect(Put.class, Overlap.IGNORE, (put, shop) -> {
            Sinks.One<Action> answer = Sinks.one();
            return answer.asMono().doOnRequest(demand -> answers.add(answer));
        })));
        store.submit(new Put(1, "first")).block();
        Sinks.One<Action> answer = Threads.unchecked(answers::take);
        Hold hold = new Hold(store, shop -> shop);

        answer.emitValue(new Add(1), Sinks.EmitFailureHandler.FAIL_FAST);

        assertThat(store.monitor().effects().get(0).running()).isEqualTo(1);
        hold.release().block();
        store.select(Shop::stock).any(stock -> stock == 1).block(LIMIT);
        assertThat(store.monitor().effects().get(0).running()).isZero();
    }

    @Test
    void middlewareRunsOncePerSubmissionAndWhatItDispatchesIsReplicated() {
        List<Action> seen = new CopyOnWriteArrayList<>();
        var store = open(builder(local(Shop.EMPTY).middleware((action, self, next) -> {
            seen.add(action);
            if (action instanceof Put put) {
                self.dispatch(new Add(1));
                next.accept(new Put(put.id(), put.name().strip()));
            } else {
                next.accept(action);
            }
        })));

        store.submit(new Put(1, " tea ")).block();

        assertThat(seen).containsExactly(new Put(1, " tea "), new Add(1));
        assertThat(open().state()).isEqualTo(new Add(1).apply(new Put(1, "tea").apply(Shop.EMPTY)));
    }

    @Test
    void aPluginHearsEveryChangeAndMayRefuseButNotReplace() {
        List<Transition.Cause> causes = new CopyOnWriteArrayList<>();
        AtomicReference<Plugin.Host<Shop, Action>> host = new AtomicReference<>();
        var store = open(builder(local(Shop.EMPTY).plugin(new Plugin<Shop, Action>() {
            @Override
            public void start(Host<Shop, Action> given) {
                host.set(given);
            }

            @Override
            public Option<String> refuse(Action action) {
                return Option.when(action instanceof Put, "read only");
            }

            @Override
            public void onCommit(List<Transition<Shop, Action>> transitions) {
                transitions.forEach(transition -> causes.add(transition.cause()));
            }
        })));

        open().submit(new Add(1)).block();
        store.submit(new Add(1)).block();

        StepVerifier.create(store.submit(new Put(1, "tea"))).verifyError(DispatchRefusedException.class);
        assertThatThrownBy(() -> host.get().atomically(control -> control.replace(Shop.EMPTY)))
                .hasMessageContaining("replica");
        assertThat(causes).containsExactly(Transition.Cause.REPLACE, Transition.Cause.ACTION);
        assertThat(store.state().stock()).isEqualTo(2);
    }

    @Test
    void aHandlerHasTheSubmittersThreadLocals() {
        ThreadLocal<String> user = new ThreadLocal<>();
        ContextRegistry.getInstance().registerThreadLocalAccessor("user", user);
        Hooks.enableAutomaticContextPropagation();
        try {
            CompletableFuture<String> seen = new CompletableFuture<>();
            var store = open(builder(local(Shop.EMPTY).effect(Add.class, Overlap.PARALLEL, (add, shop) -> {
                seen.complete(user.get());
                return Mono.empty();
            })));

            store.submit(new Add(1))
                    .contextWrite(context -> context.put("user", "guest"))
                    .block();

            assertThat(seen.join()).isEqualTo("guest");
        } finally {
            Hooks.disableAutomaticContextPropagation();
            ContextRegistry.getInstance().removeThreadLocalAccessor("user");
        }
    }
}
