package dev.weir.spring;

import dev.weir.selectors.support.Erased;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Reducer;
import dev.weir.store.StoreMonitor;
import dev.weir.store.probe.Probe;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The meters of one bean. All its stores share them, so that no key ever becomes a tag. */
final class StoreMeters implements Probe<Object, Object> {
    private final MeterRegistry registry;
    private final Tags tags;
    private final StoreGroup group;
    private final ByTag<Timer> reduced = new ByTag<>(action -> timer(action, "success"));
    private final ByTag<Timer> failed = new ByTag<>(action -> timer(action, "error"));
    private final ByTag<Map<StoreMonitor.Status, Counter>> effects = new ByTag<>(this::registerEffect);
    private final Counter refused;

    StoreMeters(MeterRegistry registry, String name, StoreGroup group) {
        this.registry = registry;
        this.tags = Tags.of("store", name);
        this.group = group;
        this.refused = Counter.builder("weir.actions.refused")
                .description("The dispatches that a full backlog, a plugin or a closed store refused")
                .tags(tags)
                .register(registry);
        sum("weir.stores", "The stores that the bean holds", tags, store -> 1);
        sum("weir.backlog", "The commits that wait to be delivered", tags, StoreMonitor::backlog);
        sum("weir.streams", "The open subscriptions to a store", tags, StoreMonitor::streams);
    }

    void attachTo(StoreMonitor store) {
        store.effects().forEach(effect -> effects.get(effect.name()));
        if (store instanceof Probe.Socket<?, ?> socket) {
            socket.attach(Erased.cast(this));
        }
    }

    @Override
    public Object reduce(
            Reducer<Object, Object> reducer, Object state, Object action, StoreMonitor.@Nullable Run emitter) {
        ByTag<Timer> outcome = failed;
        long start = System.nanoTime();
        try {
            Object after = reducer.reduce(state, action);
            outcome = reduced;
            return after;
        } finally {
            long nanos = System.nanoTime() - start;
            outcome.get(nameOf(action)).record(nanos, TimeUnit.NANOSECONDS);
        }
    }

    @Override
    public void onReduced(Object action, long nanos, @Nullable Throwable failure, StoreMonitor.@Nullable Run emitter) {
        (failure == null ? reduced : failed).get(nameOf(action)).record(nanos, TimeUnit.NANOSECONDS);
    }

    /** A lambda's class has another name in every run. */
    private static String nameOf(Object action) {
        if (action instanceof Enum<?> constant) {
            return constant.name();
        }
        String name = action.getClass().getSimpleName();
        return name.isEmpty() || action.getClass().isHidden() ? "anonymous" : name;
    }

    @Override
    public void onRefused(Object action, Throwable failure, StoreMonitor.@Nullable Run emitter) {
        if (failure instanceof DispatchRefusedException) {
            refused.increment();
        }
    }

    @Override
    public void onRun(StoreMonitor.Run run, StoreMonitor.Status status) {
        Counter ended = effects.get(run.effect().name()).get(status);
        if (ended != null) {
            ended.increment();
        }
    }

    private Timer timer(String action, String outcome) {
        return Timer.builder("weir.actions")
                .description("The actions, and the time that the reducer took for them")
                .tags(tags.and("action", action, "outcome", outcome))
                .register(registry);
    }

    private Map<StoreMonitor.Status, Counter> registerEffect(String effect) {
        Tags own = tags.and("effect", effect);
        sum(
                "weir.effects.running",
                "The runs that have started and not ended",
                own,
                store -> figure(store, effect, StoreMonitor.EffectStats::running));
        sum(
                "weir.effects.waiting",
                "The actions that an effect has not started on",
                own,
                store -> figure(store, effect, StoreMonitor.EffectStats::waiting));
        Map<StoreMonitor.Status, Counter> endings = new EnumMap<>(StoreMonitor.Status.class);
        for (StoreMonitor.Status status :
                EnumSet.complementOf(EnumSet.of(StoreMonitor.Status.WAITING, StoreMonitor.Status.RUNNING))) {
            endings.put(
                    status,
                    Counter.builder("weir.effects.ended")
                            .description("The runs that have ended")
                            .tags(own.and("status", status.name().toLowerCase(Locale.ROOT)))
                            .register(registry));
        }
        return endings;
    }

    private int figure(StoreMonitor store, String tag, ToIntFunction<StoreMonitor.EffectStats> figure) {
        return store.effects().stream()
                .filter(effect -> effects.tagOf(effect.name()).equals(tag))
                .mapToInt(figure)
                .sum();
    }

    private void sum(String name, String description, Tags own, ToIntFunction<StoreMonitor> figure) {
        Gauge.builder(name, () -> group.stores().stream().mapToInt(figure).sum())
                .description(description)
                .tags(own)
                .register(registry);
    }
}
