package dev.weir.simulation.world;

import dev.weir.devtools.Inspector;
import dev.weir.devtools.TimeTravel;
import dev.weir.persistence.Persistence;
import dev.weir.persistence.PersistenceException;
import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.App;
import dev.weir.simulation.app.AppEffects;
import dev.weir.simulation.app.AppReducer;
import dev.weir.simulation.app.Job;
import dev.weir.simulation.app.PlannedCrash;
import dev.weir.simulation.app.PlannedFailure;
import dev.weir.simulation.app.User;
import dev.weir.simulation.model.ModelApp;
import dev.weir.simulation.model.ModelHistory;
import dev.weir.simulation.model.ModelStore;
import dev.weir.simulation.requests.CacheClient;
import dev.weir.simulation.requests.Request;
import dev.weir.simulation.support.Expectations;
import dev.weir.simulation.support.LaggingScheduler;
import dev.weir.simulation.support.Situation;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Plugin;
import dev.weir.store.Store;
import dev.weir.store.Transition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import reactor.core.publisher.Mono;

/** The application from one start to its close, with every part on, and the model of its store. */
public final class Program {
    public final Path folder;
    public final Expectations due;
    public final ModelStore model;
    public final CacheClient cache;
    public final TimeTravel<App, Action> history = TimeTravel.builder(App.class, Action.class)
            .maxSize(ModelHistory.LIMIT)
            .build();
    public final Persistence<App> persistence;

    /** What the saver has reported, from its own thread. A step that causes one takes it. */
    public final BlockingQueue<Throwable> savingReports = new LinkedBlockingQueue<>();

    public final Store<App, Action> store;
    public final Subscribers subscribers;
    public final Questions questions;

    /** Half of all programs deliver on this. For the others it stays idle. */
    public final LaggingScheduler delivery = new LaggingScheduler();

    /** Null until a step starts it. It stops with the store. */
    public Inspector inspector;

    private final World world;
    private final List<Action> heard = new ArrayList<>();
    private boolean closed;

    Program(World world, Path folder, ModelApp saved) {
        this.world = world;
        this.folder = folder;
        due = new Expectations(world.findings);
        model = new ModelStore(saved, due, world.coverage);
        cache = new CacheClient(world.server, world.clock, world.findings, world.coverage);
        persistence = Upgrade.to(world.schemaVersion(), Persistence.builder(folder, App.class))
                .open();
        Store.Builder<App, Action> builder = new AppEffects(world.clock, this::loadTeam, model::onStart)
                .addTo(Store.builder(App.START, AppReducer.create(world.index)))
                .checkMutations()
                .plugin(persistence)
                .plugin(history)
                .plugin(new OutputListener())
                .onError(this::onError);
        store = (world.dice.oneIn(2) ? builder.deliverOn(delivery.scheduler()) : builder).build();
        store.transitions().subscribe(transition -> transition.action().forEach(heard::add));
        subscribers = new Subscribers(world, store, model, delivery);
        questions = new Questions(world);
    }

    /** The model says which outputs are due at an instant, and learns their order from the store. */
    private final class OutputListener implements Plugin<App, Action> {
        @Override
        public void onCommit(List<Transition<App, Action>> transitions) {
            for (Transition<App, Action> transition : transitions) {
                if (transition.action().getOrNull() instanceof Action.Output output) {
                    world.log.detail(output);
                    world.coverage.meetIf(output instanceof Action.TeamLoaded, Situation.TEAM_LOADED);
                    due.happened(output);
                    model.commit(List.of(output));
                }
            }
        }
    }

    private Mono<List<User>> loadTeam(int team) {
        due.happened(new Expectations.Load(team));
        return cache.get(Request.team(team))
                .doOnNext(users -> model.expectOutput(new Action.TeamLoaded(users)))
                .doOnError(PlannedFailure.class, failure -> due.expect(new Expectations.Report(failure.getMessage())));
    }

    private void onError(Throwable failure) {
        reportOf(failure).ifPresent(due::happened);
        if (failure instanceof PlannedCrash && !closed) {
            world.coverage.meet(Situation.ERROR_HANDLER_DISPATCHED);
            dispatch(new Action.Blur());
        }
    }

    /** A failure that nothing planned is a finding. */
    private Optional<Expectations.Report> reportOf(Throwable failure) {
        if (failure instanceof PlannedFailure || failure instanceof PlannedCrash) {
            return Optional.of(new Expectations.Report(failure.getMessage()));
        }
        if (failure instanceof DispatchRefusedException && model.history().isLocked()) {
            return Optional.of(Expectations.Report.LOCKED);
        }
        if (failure instanceof PersistenceException) {
            savingReports.add(failure);
            return Optional.empty();
        }
        world.findings.add("the store failed with " + failure, failure);
        return Optional.empty();
    }

    public void dispatch(Action action) {
        commit(List.of(action), () -> store.dispatch(action));
    }

    public void dispatchAll(List<Action> batch) {
        commit(batch, () -> store.dispatchAll(batch));
    }

    public void ask(Job job) {
        commit(List.of(job.action()), () -> questions.ask(store, job));
    }

    private void commit(List<Action> actions, Runnable dispatch) {
        actions.forEach(world.log::detail);
        Optional<Expectations.Report> expected = model.commit(actions);
        Optional<Expectations.Report> refusal = Optional.empty();
        try {
            dispatch.run();
        } catch (RuntimeException failure) {
            refusal = reportOf(failure);
        }
        world.findings.requireEqual("the refusal of the dispatch", refusal, expected);
    }

    /** Gives the history a command: the model's first, because subscribers hear of the real one at once. */
    public void command(Consumer<ModelHistory> inModel, Consumer<TimeTravel<App, Action>> real) {
        model.command(inModel);
        real.accept(history);
    }

    public void deliverAll() {
        delivery.runAll();
        due.requireAllHappened();
    }

    /** The actions that {@code transitions()} has brought. */
    public List<Action> heard() {
        return Collections.unmodifiableList(heard);
    }

    public boolean isClosed() {
        return closed;
    }

    /** Closes with whatever is under way. What was committed must still be delivered. */
    public void close() {
        closed = true;
        store.close();
        delivery.runAll();
        subscribers.requireAllComplete();
        world.findings.requireEqual("the transitions at the close", heard, model.committed());
        savingReports.forEach(report -> world.findings.add("saving failed with " + report, report));
        cache.close();
    }
}
