package dev.weir.kafka.chaos;

import dev.weir.examples.broker.Brokers;
import dev.weir.kafka.chaos.Call.Kind;
import dev.weir.kafka.chaos.Call.Outcome;
import dev.weir.testing.ChildJvm;
import dev.weir.testing.Threads;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;

/** Keeps a replica's process busy with a few calls at a time, and writes each down with its answer. */
final class ReplicaProcess {
    private static final int CALLERS = 4;

    final Process process;

    private final Records records;
    private final Random dice;
    private final PrintStream commands;
    private final Map<Long, Call> open = new ConcurrentHashMap<>();
    private final CountDownLatch ready = new CountDownLatch(1);
    private final Threads.Running listener;
    private volatile CountDownLatch applied = new CountDownLatch(1);
    private long lastSeen;

    /** What all processes of one run have done and said. */
    static final class Records {
        final AtomicLong ids = new AtomicLong();
        final Queue<Call> calls = new ConcurrentLinkedQueue<>();
        final Queue<Long> effects = new ConcurrentLinkedQueue<>();
        final Queue<String> reports = new ConcurrentLinkedQueue<>();
        final Queue<String> stops = new ConcurrentLinkedQueue<>();
    }

    ReplicaProcess(String servers, String topic, Records records, long seed) {
        this.records = records;
        this.dice = new Random(seed);
        this.process = Threads.unchecked(() -> ChildJvm.of(Brokers.QUICK_START, ReplicaMain.class, servers, topic)
                .start());
        this.commands = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8);
        this.listener = Threads.start(
                () -> process.inputReader(StandardCharsets.UTF_8).lines().forEach(this::hear));
    }

    private void hear(String line) {
        String[] words = line.split(" ", -1);
        switch (words[0]) {
            case "READY" -> {
                ready.countDown();
                for (int i = 0; i < CALLERS; i++) {
                    call();
                }
            }
            case "ANSWER" -> answer(words);
            case "EFFECT" -> records.effects.add(Long.parseLong(words[1]));
            default -> records.reports.add(line);
        }
    }

    private void call() {
        int choice = dice.nextInt(10);
        Kind kind = choice < 6 ? Kind.APPEND : choice < 8 ? Kind.LOOK : Kind.READ;
        long required = choice < 3 ? lastSeen + dice.nextInt(3) : -1;
        long id = records.ids.incrementAndGet();
        open.put(id, new Call(kind, id, required, System.nanoTime(), 0, Outcome.UNKNOWN, 0, 0));
        commands.println(kind + " " + id + " " + required);
    }

    private void answer(String[] words) {
        long ended = System.nanoTime();
        Call call = open.remove(Long.parseLong(words[1]));
        Outcome outcome = Outcome.valueOf(words[2]);
        lastSeen = Long.parseLong(words[3]);
        records.calls.add(new Call(
                call.kind(),
                call.argument(),
                call.required(),
                call.began(),
                ended,
                outcome,
                lastSeen,
                Long.parseLong(words[4])));
        if (call.kind() == Kind.APPEND && outcome == Outcome.DONE) {
            applied.countDown();
        }
        if (Boolean.parseBoolean(words[5])) {
            records.stops.add("a replica has stopped");
        } else {
            call();
        }
    }

    /** Fails unless the replica gets this many more changes through. */
    void awaitProgress(int changes) {
        applied = new CountDownLatch(changes);
        Threads.await(ready);
        Threads.await(applied);
    }

    /** The outcome of the calls that it had not answered is unknown. */
    void kill() {
        // By its handle, which leaves the output open until all of it is read.
        process.toHandle().destroyForcibly();
        listener.join();
        records.calls.addAll(open.values());
        open.clear();
    }
}
