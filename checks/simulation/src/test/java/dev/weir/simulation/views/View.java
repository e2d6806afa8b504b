package dev.weir.simulation.views;

import dev.weir.selectors.Entities;
import dev.weir.selectors.SortedSelector;
import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.App;
import dev.weir.simulation.app.PlannedFailure;
import dev.weir.simulation.model.ModelApp;
import dev.weir.store.Store;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;

/**
 * A selector, and what it should give.
 *
 * @param expected computes the {@linkplain PlainValues plain} result afresh, or throws as the selector should
 * @param reader what a subscriber puts between the stream and itself
 */
public record View<T>(
        String name,
        Function<App, T> selector,
        Function<ModelApp, Object> expected,
        Function<Flux<T>, Flux<?>> reader) {
    /** Stands for the result of a selector that throws. */
    public static final Object FAILURE = "a failure";

    static <T> View<T> of(String name, Function<App, T> selector, Function<ModelApp, Object> expected) {
        return new View<>(name, selector, expected, values -> values);
    }

    /** A table that its subscriber rebuilds from {@code Entities.changes}. */
    static <K, V> View<Entities<K, V>> ofChanges(
            String name, Function<App, Entities<K, V>> table, Function<ModelApp, Object> expected) {
        return new View<>(
                name, table, expected, tables -> Entities.changes(tables).map(new TableReplica<K, V>()::apply));
    }

    /** A sorted list or a window that its subscriber rebuilds from {@code SortedSelector.changes}. */
    static <V> View<List<V>> ofEdits(String name, Function<App, List<V>> list, Function<ModelApp, Object> expected) {
        return new View<>(
                name, list, expected, lists -> SortedSelector.changes(lists).map(new ListReplica<V>()::apply));
    }

    public Flux<?> stream(Store<App, Action> store, Optional<Scheduler> scheduler) {
        return reader.apply(scheduler.map(on -> store.<T>select(selector, on)).orElseGet(() -> store.select(selector)));
    }

    public Object expectedFor(ModelApp state) {
        try {
            return expected.apply(state);
        } catch (PlannedFailure failure) {
            return FAILURE;
        }
    }

    public Object calledOn(App state) {
        try {
            return PlainValues.of(selector.apply(state));
        } catch (PlannedFailure failure) {
            return FAILURE;
        }
    }
}
