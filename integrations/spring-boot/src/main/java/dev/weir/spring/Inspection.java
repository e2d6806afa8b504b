package dev.weir.spring;

import dev.weir.store.Store;

/**
 * Lets the property {@code weir.inspector.enabled} show a store. Have it injected where the store is built, with the
 * store's type arguments.
 *
 * <pre>{@code
 * @Bean
 * Store<Integer, Integer> count(Inspection<Integer, Integer> inspection) {
 *     return inspection.applyTo(Store.builder(0, Integer::sum)).build();
 * }
 * }</pre>
 *
 * @param <S> the state
 * @param <A> the actions
 */
@FunctionalInterface
public interface Inspection<S, A> {

    /**
     * Returns the same builder while the inspector is off. Otherwise it adds a new {@code TimeTravel} plugin, which serves
     * one store and hides the fields of {@code weir.inspector.redact}. If the store gets a {@code TimeTravel} of your own
     * too, only that one is shown. Any thread may call it.
     */
    Store.Builder<S, A> applyTo(Store.Builder<S, A> builder);
}
