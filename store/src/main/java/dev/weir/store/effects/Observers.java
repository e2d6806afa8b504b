package dev.weir.store.effects;

import dev.weir.selectors.support.FailureSource;
import dev.weir.store.StoreMonitor;
import dev.weir.store.Transition;
import dev.weir.store.delivery.Delivery;
import dev.weir.store.delivery.Origin;
import dev.weir.store.probe.Probe;
import io.vavr.control.Option;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import reactor.core.Disposable;
import reactor.core.Disposables;

/**
 * What a store's monitor knows of its effects, and who wants to hear of their runs. An event is queued where it happens,
 * under whatever lock orders it, and the deliverer passes it on.
 */
public final class Observers {
    private final List<StoreMonitor.EffectStats> effects = new CopyOnWriteArrayList<>();
    private final List<Registration> registrations = new CopyOnWriteArrayList<>();
    private final Delivery delivery;
    private volatile boolean any;

    private record Registration(StoreMonitor.Observer observer, Disposable state) {}

    public Observers(Delivery delivery) {
        this.delivery = delivery;
    }

    public boolean any() {
        return any;
    }

    public synchronized Disposable add(StoreMonitor.Observer observer) {
        Registration registration = new Registration(observer, Disposables.single());
        registrations.add(registration);
        any = true;
        return Disposables.composite(registration.state, () -> remove(registration));
    }

    private synchronized void remove(Registration registration) {
        registrations.removeIf(other -> other.state == registration.state);
        any = !registrations.isEmpty();
    }

    public List<StoreMonitor.EffectStats> effects() {
        return List.copyOf(effects);
    }

    public void list(StoreMonitor.EffectStats effect) {
        effects.add(effect);
    }

    public void unlist(StoreMonitor.EffectStats effect) {
        effects.remove(effect);
    }

    /** Called under the store's lock, just before the commit is published. */
    public void onCommit(List<? extends Transition<?, ?>> transitions, Origin origin) {
        if (any) {
            long number = delivery.commits() + 1;
            for (Transition<?, ?> transition : transitions) {
                if (transition.action().isDefined()) {
                    tell(observer -> observer.onAction(number, transition, Option.of(origin.run())));
                }
            }
        }
    }

    void onRun(StoreMonitor.Run run, StoreMonitor.Status status) {
        Probe<?, ?> probe = delivery.probe();
        if (probe != null) {
            probe.onRun(run, status);
        }
        if (any) {
            long now = System.nanoTime();
            tell(observer -> observer.onRun(run, status, now));
        }
    }

    void onFailure(StoreMonitor.Run run, Throwable failure) {
        Probe<?, ?> probe = delivery.probe();
        if (probe != null) {
            probe.onRunFailure(run, failure);
        }
        if (any) {
            tell(observer -> observer.onFailure(run, failure));
        }
    }

    private void tell(Consumer<StoreMonitor.Observer> event) {
        Origin cause = delivery.anonymousOrigin();
        for (Registration registration : registrations) {
            delivery.enqueue(() -> delivery.runAs(cause, () -> {
                try {
                    if (!registration.state.isDisposed()) {
                        event.accept(registration.observer);
                    }
                } catch (Throwable failure) {
                    FailureSource.note(
                            failure,
                            "the observer " + registration.observer.getClass().getName());
                    delivery.report(failure);
                }
            }));
        }
    }
}
