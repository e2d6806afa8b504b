package dev.weir.simulation.app;

import dev.weir.store.Overlap;
import dev.weir.store.Store;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** The effects: one for each overlap, a general one, and one that reads the request cache. */
public final class AppEffects {
    private final Scheduler clock;
    private final IntFunction<Mono<List<User>>> teams;

    public AppEffects(Scheduler clock, IntFunction<Mono<List<User>>> teams) {
        this.clock = clock;
        this.teams = teams;
    }

    public Store.Builder<App, Action> addTo(Store.Builder<App, Action> store) {
        return store.effect(Action.StartParallel.class, Overlap.PARALLEL, this::handle)
                .effect(Action.StartQueued.class, Overlap.QUEUE, this::handle)
                .effect(Action.StartLatest.class, Overlap.LATEST, this::handle)
                .effect(Action.StartUnlessBusy.class, Overlap.IGNORE, this::handle)
                .effect((actions, view) ->
                        actions.ofType(Action.StartInPipeline.class).concatMap(start -> run(start.job(), 0)))
                .effect(
                        Action.LoadTeam.class,
                        Overlap.PARALLEL,
                        (load, app) -> teams.apply(load.team()).map(Action.TeamLoaded::new));
    }

    private Flux<Action> handle(Action.StartJob start, App app) {
        return run(start.job(), app.issues().size());
    }

    private Flux<Action> run(Job job, int issuesAtStart) {
        if (job.ending() == Job.Ending.THROWS) {
            throw job.failure();
        }
        Mono<Long> pause = job.millis() == 0 ? Mono.just(0L) : Mono.delay(Duration.ofMillis(job.millis()), clock);
        Flux<Action> outputs =
                Flux.range(1, job.outputs()).concatMap(index -> pause.map(done -> job.output(index, issuesAtStart)));
        return job.ending() == Job.Ending.FAILS ? outputs.concatWith(Mono.error(job::failure)) : outputs;
    }
}
