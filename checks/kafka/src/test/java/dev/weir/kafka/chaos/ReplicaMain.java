package dev.weir.kafka.chaos;

import dev.weir.kafka.KafkaStore;
import dev.weir.kafka.KafkaStoreException;
import dev.weir.kafka.chaos.Call.Kind;
import dev.weir.kafka.chaos.Call.Outcome;
import dev.weir.selectors.Entities;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Overlap;
import dev.weir.store.Store;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import reactor.core.publisher.Mono;

/** A replica in a process of its own. It makes a call for each line of its input, and answers on its output. */
final class ReplicaMain {
    private ReplicaMain() {}

    /** @param noise differs on each run of the reducer */
    record Ids(Entities<Integer, Long> list, long hash, long noise) {
        static final Ids EMPTY = new Ids(Entities.empty(), 0, 0);
    }

    record Command(Kind kind, long id, long required, AtomicReference<Ids> judgedOn) {}

    private static Ids reduce(Ids ids, Command command) {
        command.judgedOn.set(ids);
        if (command.kind == Kind.LOOK) {
            return ids;
        }
        if (command.required >= 0 && command.required != ids.list.size()) {
            throw new IllegalArgumentException("another length");
        }
        return new Ids(
                ids.list.put(ids.list.size(), command.id),
                Call.hashAfter(ids.hash, command.id),
                ThreadLocalRandom.current().nextLong());
    }

    static KafkaStore<Ids, Command> open(String servers, String topic) {
        var local = Store.builder(Ids.EMPTY, ReplicaMain::reduce)
                .effect(Command.class, Overlap.PARALLEL, (command, ids) -> {
                    if (command.kind == Kind.APPEND) {
                        System.out.println("EFFECT " + command.id);
                    }
                    return Mono.empty();
                })
                .onError(failure -> System.out.println("REPORT " + failure.getMessage()));
        // Both are short, so that outcomes are unknown and replicas fall behind the trimming.
        return KafkaStore.builder(Map.of("bootstrap.servers", servers), topic, Ids.class, local)
                .timeout(Duration.ofSeconds(4))
                .keepLog(Duration.ofSeconds(2))
                .open();
    }

    static KafkaStore<Ids, Command> openPatiently(String servers, String topic) {
        while (true) {
            try {
                return open(servers, topic);
            } catch (KafkaStoreException failure) {
                if (!failure.getMessage().contains("do not answer")) {
                    throw failure;
                }
            }
        }
    }

    public static void main(String[] args) {
        KafkaStore<Ids, Command> store = openPatiently(args[0], args[1]);
        System.out.println("READY");
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                .lines()
                .map(line -> line.split(" ", -1))
                .forEach(words -> call(
                        store,
                        new Command(
                                Kind.valueOf(words[0]),
                                Long.parseLong(words[1]),
                                Long.parseLong(words[2]),
                                new AtomicReference<>(Ids.EMPTY))));
        Runtime.getRuntime().halt(0);
    }

    private static void call(KafkaStore<Ids, Command> store, Command command) {
        Mono<Void> call = command.kind == Kind.READ
                ? store.catchUp().doOnSuccess(done -> command.judgedOn.set(store.state()))
                : store.submit(command);
        call.thenReturn(Outcome.DONE)
                .onErrorReturn(IllegalArgumentException.class, Outcome.REFUSED)
                .onErrorReturn(DispatchRefusedException.class, Outcome.NOT_APPLIED)
                .onErrorReturn(Outcome.UNKNOWN)
                .subscribe(outcome -> {
                    Ids seen = command.judgedOn.get();
                    System.out.println("ANSWER %s %s %s %s %s"
                            .formatted(
                                    command.id,
                                    outcome,
                                    seen.list.size(),
                                    seen.hash,
                                    store.health().isStopped()));
                });
    }
}
