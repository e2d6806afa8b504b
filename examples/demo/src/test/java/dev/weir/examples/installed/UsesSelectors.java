package dev.weir.examples.installed;

import static dev.weir.selectors.Selectors.createSelector;

import io.vavr.collection.Vector;
import reactor.core.publisher.Flux;

/** Prints: [4, 6] */
public final class UsesSelectors {
    private UsesSelectors() {}

    record App(Vector<Integer> numbers, String query) {}

    public static void main(String[] arguments) {
        var sum = createSelector(App::numbers, numbers -> numbers.sum().intValue());
        Flux<App> states =
                Flux.just(new App(Vector.of(1, 3), ""), new App(Vector.of(4), "same sum"), new App(Vector.of(6), ""));
        System.out.println(sum.observe(states).collectList().block());
    }
}
