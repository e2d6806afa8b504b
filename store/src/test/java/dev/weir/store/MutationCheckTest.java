package dev.weir.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.selectors.Entities;
import io.vavr.Lazy;
import io.vavr.collection.Stream;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import io.vavr.control.Try;
import io.vavr.control.Validation;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class MutationCheckTest {
    record Issue(List<String> labels) {}

    static final class Plain {
        final int[] counts = {1_000};
        final Object self = this;
    }

    record App(
            Entities<String, Issue> issues,
            Option<Map<String, String>> notes,
            Vector<Plain> others,
            Stream<Integer> ids) {}

    record Edit(UnaryOperator<App> change) {}

    record Idle() {}

    private final List<String> labels = new ArrayList<>();
    private final Map<String, String> notes = new HashMap<>(Map.of("secret", "a"));
    private final Plain plain = new Plain();
    private final List<String> warnings = new ArrayList<>();

    private final Store.Builder<App, Object> builder = Store.builder(
                    new App(
                            Entities.<String, Issue>empty().put("secret", new Issue(labels)),
                            Option.some(notes),
                            Vector.of(plain),
                            Stream.from(1)),
                    (App app, Object action) -> action instanceof Edit edit ? edit.change.apply(app) : app)
            .checkMutations()
            .onError(warning -> warnings.add(warning.getMessage()));
    private final Store<App, Object> store = builder.build();

    private static Edit inPlace(Runnable change) {
        return new Edit(app -> {
            change.run();
            return app;
        });
    }

    @Test
    void aReducerThatChangesAListAMapOrAnArrayIsNamedOnce() {
        store.dispatch(inPlace(() -> labels.add("bug")));
        store.dispatch(inPlace(() -> notes.put("secret", "b")));
        store.dispatch(inPlace(() -> plain.counts[0]++));
        store.dispatch(new Idle());

        assertThat(warnings)
                .hasSize(3)
                .allSatisfy(warning -> assertThat(warning)
                        .contains("during " + Edit.class.getName())
                        .doesNotContain("secret"));
        assertThat(warnings.get(0)).contains(" /issues/*/labels was");
        assertThat(warnings.get(1)).contains(" /notes was");
        assertThat(warnings.get(2)).contains(" /others/0/counts was");
    }

    @Test
    void aChangeBetweenActionsIsNotBlamedOnTheNext() {
        store.dispatch(new Idle());
        labels.add("bug");
        store.dispatch(inPlace(() -> {}));

        assertThat(warnings).singleElement().asString().contains("outside the reducer, after " + Idle.class.getName());
    }

    @Test
    void theActionOfABatchOrOneThatThrewIsNamed() {
        store.dispatchAll(List.of(new Idle(), inPlace(() -> labels.add("bug")), new Idle()));
        assertThatIllegalStateException()
                .isThrownBy(() -> store.dispatch(inPlace(() -> {
                    labels.clear();
                    throw new IllegalStateException();
                })));
        store.close();

        assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("during " + Edit.class.getName()));
    }

    @Test
    void aListThatCameWithALaterStateIsWatchedAndOneThatLeftIsNot() {
        List<String> later = new ArrayList<>();
        store.dispatch(
                new Edit(app -> Lens.of(App::issues).then(Lens.row("secret")).set(app, new Issue(later))));
        store.dispatch(inPlace(() -> labels.add("gone")));
        assertThat(warnings).isEmpty();

        store.dispatch(inPlace(() -> later.add("bug")));
        assertThat(warnings).hasSize(1);
    }

    @Test
    void eachStoreOfABuilderHasOneCheckOfItsOwn() {
        Store<App, Object> second = builder.checkMutations().build();
        labels.add("bug");

        store.close();
        second.close();

        assertThat(warnings).hasSize(2);
    }

    private List<String> warningsFor(Object value, Runnable change) {
        record Box(Object value, int count) {}
        warnings.clear();
        try (Store<Box, Runnable> boxed = Store.builder(new Box(value, 0), (Box box, Runnable action) -> {
                    action.run();
                    return new Box(box.value, box.count + 1);
                })
                .checkMutations()
                .onError(warning -> warnings.add(warning.getMessage()))
                .build()) {
            boxed.dispatch(change);
            boxed.dispatch(() -> {});
        }
        return warnings;
    }

    @Test
    void itLooksIntoSmallHoldersAndKeys() {
        Lazy<List<String>> lazy = Lazy.of(() -> labels);
        assertThat(lazy.get()).isEmpty();
        List<Object> holders = List.of(
                Either.left(labels),
                Either.right(labels),
                Validation.invalid(labels),
                Try.success(labels),
                lazy,
                Map.entry("key", labels),
                Entities.empty().put(labels, 1),
                io.vavr.collection.HashMap.of(labels, 1));

        for (Object holder : holders) {
            assertThat(warningsFor(holder, () -> labels.add("bug"))).hasSize(1);
        }
    }

    @Test
    @SuppressWarnings("JavaUtilDate")
    void itKnowsTheJdksMutableValues() {
        BitSet bits = new BitSet();
        StringBuilder text = new StringBuilder();
        Date date = new Date(0);

        assertThat(warningsFor(bits, () -> bits.set(1))).hasSize(1);
        assertThat(warningsFor(text, () -> text.append('a'))).hasSize(1);
        assertThat(warningsFor(date, () -> date.setTime(1))).hasSize(1);
    }

    @Test
    void aViewThatMakesItsElementsOnDemandIsUnchangedUntilItGrows() {
        List<int[]> view = new AbstractList<>() {
            @Override
            public int[] get(int index) {
                return new int[] {index};
            }

            @Override
            public int size() {
                return 1 + labels.size();
            }
        };

        assertThat(warningsFor(view, () -> {})).isEmpty();
        assertThat(warningsFor(view, () -> labels.add("bug"))).hasSize(1);
    }

    @Test
    void aViewOfAListThatHasChangedIsNamedAndBreaksNoDispatch() {
        assertThat(warningsFor(labels.subList(0, 0), () -> labels.add("bug")))
                .singleElement()
                .asString()
                .contains("/value was changed in place");
    }
}
