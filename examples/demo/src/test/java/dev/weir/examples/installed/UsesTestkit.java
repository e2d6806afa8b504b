package dev.weir.examples.installed;

import dev.weir.store.Lens;
import dev.weir.store.Store;
import dev.weir.testkit.StoreVerifier;

/** Prints: /count: expected 3, but was 2 */
public final class UsesTestkit {
    private UsesTestkit() {}

    record App(int count) {}

    public static void main(String[] arguments) {
        var counter = Store.builder(
                new App(0), (App app, Integer more) -> Lens.of(App::count).update(app, count -> count + more));
        try {
            StoreVerifier.create(counter).send(2).expectState(new App(3)).verify();
        } catch (AssertionError differs) {
            System.out.println(differs.getMessage().lines().toList().get(1).strip());
        }
    }
}
