package dev.weir.simulation.app;

import dev.weir.store.Overlap;
import dev.weir.store.Store;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** The effects: one for each overlap, two general ones, and one that reads the request cache. */
public final class AppEffects {
    private final Scheduler clock;
    private final IntFunction<Mono<List<User>>> teams;
    private final Consumer<Job> onStart;

    public AppEffects(Scheduler clock, IntFunction<Mono<List<User>>> teams, Consumer<Job> onStart) {
        this.clock = clock;
        this.teams = teams;
        this.onStart = onStart;
    }

    public Store.Builder<App, Action> addTo(Store.Builder<App, Action> store) {
        return store.effect("PARALLEL", Action.StartParallel.class, Overlap.PARALLEL, this::handle)
                .effect("QUEUE", Action.StartQueued.class, Overlap.QUEUE, AppEffects::keyOf, this::handle)
                .effect("LATEST", Action.StartLatest.class, Overlap.LATEST, AppEffects::keyOf, this::handle)
                .effect("IGNORE", Action.StartUnlessBusy.class, Overlap.IGNORE, AppEffects::keyOf, this::handle)
                .effect((actions, view) ->
                        actions.ofType(Action.StartInPipeline.class).concatMap(start -> run(start.job(), 0)))
                .effect(
                        "RELAY",
                        Action.StartInRelay.class,
                        (starts, view) -> starts.flatMap(start -> run(start.job(), 0)))
                .effect(
                        Action.LoadTeam.class,
                        Overlap.PARALLEL,
                        (load, app) -> teams.apply(load.team()).map(Action.TeamLoaded::new));
    }

    private static int keyOf(Action.StartJob start) {
        return start.job().key();
    }

    private Flux<Action> handle(Action.StartJob start, App app) {
        return run(start.job(), app.issues().size());
    }

    private Flux<Action> run(Job job, int issuesAtStart) {
        onStart.accept(job);
        if (job.ending() == Job.Ending.THROWS) {
            throw job.failure();
        }
        if (job.ending() == Job.Ending.CRASHES) {
            throw new PlannedCrash(job.failure().getMessage());
        }
        Mono<Long> pause = job.millis() == 0 ? Mono.just(0L) : Mono.delay(Duration.ofMillis(job.millis()), clock);
        Flux<Action> outputs =
                Flux.range(1, job.outputs()).concatMap(index -> pause.map(done -> job.output(index, issuesAtStart)));
        return job.ending() == Job.Ending.FAILS ? outputs.concatWith(Mono.error(job::failure)) : outputs;
    }
}
