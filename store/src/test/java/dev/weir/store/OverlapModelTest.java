package dev.weir.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.store.Fixtures.Manual;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

/**
 * Holds every overlap against a model that knows only the order of commits. Delivery lags at random: it runs when a step
 * says so, and a subscriber takes further steps in the middle of it.
 */
class OverlapModelTest {
    private static final int SEEDS = Integer.getInteger("weir.overlaps", 100);
    private static final int STEPS = 150;

    /** The steps never have more runs unfinished, so an overflow means that a finished one took room. */
    private static final int BUFFER = 6;

    record Start(int id, int key) {}

    record Output(int id) {}

    @ParameterizedTest
    @EnumSource(Overlap.class)
    void lagChangesWhenARunStartsAndNeverWhether(Overlap overlap) {
        int stepsBehindDelivery = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Trial trial = new Trial(overlap, seed);
            try {
                trial.run();
            } catch (AssertionError failure) {
                throw new AssertionError("seed " + seed + ", after " + trial.commits, failure);
            }
            stepsBehindDelivery += trial.stepsBehindDelivery;
        }
        assertThat(stepsBehindDelivery).isGreaterThan(SEEDS * STEPS / 2);
    }

    /** One action, with what the model expects of it and what the store did. */
    private static final class Job {
        final Start action;
        final int stateSize;
        final boolean single;
        final Sinks.Many<Object> output = Sinks.many().unicast().onBackpressureBuffer();

        boolean ignored;
        boolean superseded;
        boolean ended;

        int calls;
        boolean cancelled;

        Job(Start action, int stateSize, boolean single) {
            this.action = action;
            this.stateSize = stateSize;
            this.single = single;
        }

        boolean isUnfinished() {
            return !ignored && !superseded && !ended;
        }
    }

    private static final class Trial {
        final List<Object> commits = new ArrayList<>();
        int stepsBehindDelivery;

        private final List<Job> jobs = new ArrayList<>();
        private final List<Throwable> expectedReports = new ArrayList<>();
        private final List<Throwable> reports = new ArrayList<>();
        private final Manual delivery = new Manual();
        private final Overlap overlap;
        private final SplittableRandom random;
        private final int keys;
        private final Store<Vector<Object>, Object> store;
        private int stepsLeft = STEPS;

        Trial(Overlap overlap, int seed) {
            this.overlap = overlap;
            this.random = new SplittableRandom(seed);
            this.keys = 1 + seed % 3;
            var builder = Store.builder(Vector.empty(), (Vector<Object> log, Object action) -> log.append(action))
                    .deliverOn(delivery.scheduler)
                    .effectBuffer(BUFFER)
                    .onError(reports::add);
            if (random.nextBoolean()) {
                builder = builder.middleware((action, self, next) -> next.accept(action));
            }
            builder = keys == 1
                    ? builder.effect(Start.class, overlap, this::handle)
                    : builder.effect("keyed", Start.class, overlap, Start::key, this::handle);
            this.store = builder.build();
        }

        void run() {
            store.states().skip(1).subscribe(Fixtures.raw(state -> {
                while (stepsLeft > 0 && random.nextInt(3) == 0) {
                    step();
                }
            }));
            while (stepsLeft > 0) {
                step();
                if (random.nextInt(8) == 0) {
                    catchUp();
                }
            }
            catchUp();
            for (Job job = pick(Job::isUnfinished); job != null; job = pick(Job::isUnfinished)) {
                complete(job);
                catchUp();
            }
            assertThat(jobs).allMatch(job -> job.calls == (job.ignored ? 0 : 1));
        }

        private Publisher<Object> handle(Start action, Vector<Object> state) {
            Job job = jobs.get(action.id());
            job.calls++;
            assertThat(state).as("the handler's state").hasSize(job.stateSize);
            assertThat(isDue(job)).as("%s is due", action).isTrue();
            Flux<Object> output = job.output.asFlux().doOnCancel(() -> job.cancelled = true);
            return job.single ? output.next() : output;
        }

        private void step() {
            stepsLeft--;
            stepsBehindDelivery += store.monitor().backlog() > 0 ? 1 : 0;
            Job running = pick(job -> !job.ended && !job.cancelled);
            int choice = random.nextInt(10);
            if (running == null || choice < 4) {
                start(random.nextInt(4) == 0 ? 3 : 1);
            } else if (choice < 7) {
                emit(running);
            } else if (choice < 9) {
                complete(running);
            } else {
                fail(running);
            }
            assertThat(store.state()).containsExactlyElementsOf(commits);
        }

        private @Nullable Job pick(Predicate<Job> test) {
            List<Job> started =
                    jobs.stream().filter(job -> job.calls > 0).filter(test).toList();
            return started.isEmpty() ? null : started.get(random.nextInt(started.size()));
        }

        private void start(int most) {
            List<Start> batch = new ArrayList<>();
            while (batch.size() < most && count(Job::isUnfinished) < BUFFER) {
                Start action = new Start(jobs.size(), random.nextInt(keys));
                commits.add(action);
                Job job = new Job(action, commits.size(), random.nextBoolean());
                List<Job> earlier = unfinishedBefore(job);
                job.ignored = overlap == Overlap.IGNORE && !earlier.isEmpty();
                earlier.forEach(other -> other.superseded = overlap == Overlap.LATEST);
                jobs.add(job);
                batch.add(action);
            }
            if (batch.size() == 1) {
                store.dispatch(batch.get(0));
            } else {
                store.dispatchAll(batch);
            }
        }

        private void emit(Job job) {
            Output output = new Output(job.action.id());
            if (!job.superseded) {
                commits.add(output);
            }
            job.ended = job.single;
            job.output.tryEmitNext(output).orThrow();
        }

        private void complete(Job job) {
            job.ended = true;
            job.output.tryEmitComplete().orThrow();
        }

        private void fail(Job job) {
            RuntimeException failure = new IllegalStateException("failed: " + job.action);
            expectedReports.add(failure);
            job.ended = true;
            job.output.tryEmitError(failure).orThrow();
        }

        private List<Job> unfinishedBefore(Job job) {
            return jobs.subList(0, job.action.id()).stream()
                    .filter(other -> other.action.key() == job.action.key() && other.isUnfinished())
                    .toList();
        }

        private boolean isDue(Job job) {
            return !job.ignored
                    && (overlap != Overlap.QUEUE || unfinishedBefore(job).isEmpty());
        }

        private long count(Predicate<Job> test) {
            return jobs.stream().filter(test).count();
        }

        private void catchUp() {
            delivery.runAll();
            assertThat(reports).isEqualTo(expectedReports);
            for (Job job : jobs) {
                assertThat(job.calls).as("calls for %s", job.action).isEqualTo(isDue(job) ? 1 : 0);
                if (!job.ended) {
                    assertThat(job.cancelled).as("%s is cancelled", job.action).isEqualTo(job.superseded);
                }
            }
            StoreMonitor.EffectStats stats = store.monitor().effects().get(0);
            assertThat(stats.running()).isEqualTo(count(job -> job.isUnfinished() && isDue(job)));
            assertThat(stats.waiting()).isEqualTo(count(job -> job.isUnfinished() && !isDue(job)));
            assertThat(stats.failures()).isEqualTo(expectedReports.size());
            assertThat(store.monitor().backlog()).isZero();
        }
    }
}
