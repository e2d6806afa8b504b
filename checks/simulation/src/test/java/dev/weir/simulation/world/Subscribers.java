package dev.weir.simulation.world;

import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.App;
import dev.weir.simulation.model.ModelStore;
import dev.weir.simulation.support.LaggingScheduler;
import dev.weir.simulation.views.View;
import dev.weir.simulation.views.ViewSubscriber;
import dev.weir.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The subscribers to one store's views. */
public final class Subscribers {
    /** Stands for a UI thread. */
    public final LaggingScheduler ui = new LaggingScheduler();

    private final List<ViewSubscriber> all = new ArrayList<>();
    private final World world;
    private final Store<App, Action> store;
    private final ModelStore model;
    private final LaggingScheduler delivery;

    Subscribers(World world, Store<App, Action> store, ModelStore model, LaggingScheduler delivery) {
        this.world = world;
        this.store = store;
        this.model = model;
        this.delivery = delivery;
    }

    public List<ViewSubscriber> open() {
        return all.stream().filter(subscriber -> !subscriber.hasEnded()).toList();
    }

    public void addRandom() {
        View<?> view = world.dice.pick(world.views);
        ViewSubscriber.Pace pace = world.dice.pick(List.of(ViewSubscriber.Pace.values()));
        ViewSubscriber subscriber = new ViewSubscriber(view, pace, model, world.findings, world.coverage);
        world.log.detail(subscriber);
        all.add(subscriber);
        view.stream(store, pace.isScheduled() ? Optional.of(ui.scheduler()) : Optional.empty())
                .subscribe(subscriber);
    }

    public void check() {
        for (ViewSubscriber subscriber : all) {
            world.findings.require(!subscriber.hasCompleted(), () -> subscriber + " completed on an open store");
            if (delivery.isIdle() && (ui.isIdle() || !subscriber.pace().isScheduled())) {
                subscriber.requireCaughtUp();
            }
        }
    }

    void requireAllComplete() {
        open().stream()
                .filter(subscriber -> subscriber.pace().isOnRequest())
                .forEach(subscriber -> subscriber.request(1));
        while (!ui.isIdle() || !delivery.isIdle()) {
            ui.runAll();
            delivery.runAll();
        }
        world.findings.require(open().isEmpty(), () -> "these outlived their store: " + open());
    }
}
