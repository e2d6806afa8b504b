package dev.weir.store;

import static dev.weir.selectors.Selectors.comparedBy;
import static dev.weir.selectors.Selectors.createCachedSelector;
import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.createSelectorFamily;
import static dev.weir.selectors.Selectors.ignoringParameter;
import static dev.weir.selectors.Selectors.selectEntities;
import static dev.weir.store.Fixtures.record;
import static dev.weir.store.Fixtures.subscribe;
import static dev.weir.store.Fixtures.upTo;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.CachePolicy;
import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.Equality;
import dev.weir.selectors.Selector;
import dev.weir.store.Fixtures.Box;
import dev.weir.store.Fixtures.Manual;
import dev.weir.testing.Garbage;
import io.vavr.control.Option;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.test.StepVerifier;

/** What subscribing to selectors through a store promises. */
class SelectorGraphTest {
    record App(int a, int b, Entities<Integer, String> rows) {
        App withA(int value) {
            return new App(value, b, rows);
        }

        App withB(int value) {
            return new App(a, value, rows);
        }

        App withRows(UnaryOperator<Entities<Integer, String>> edit) {
            return new App(a, b, edit.apply(rows));
        }
    }

    private final Store<App, UnaryOperator<App>> store = newStore();
    private final EntitySelector<App, Integer, String> table = selectEntities(App::rows);

    private static Store<App, UnaryOperator<App>> newStore() {
        return Store.create(
                new App(0, 0, Entities.<Integer, String>empty().put(1, "one").put(2, "two")),
                (app, edit) -> edit.apply(app));
    }

    private void edit(UnaryOperator<Entities<Integer, String>> edit) {
        store.dispatch(app -> app.withRows(edit));
    }

    @Test
    void aDiamondNeverMixesTwoStatesAndRunsEachFunctionOnce() {
        var left = createSelector(App::a, Box::new);
        var right = createSelector(App::b, Box::new);
        var joined = createSelector(left, right.andThen(Box::value), (a, b) -> a.value() + "," + b);
        StepVerifier.create(store.select(joined))
                .expectNext("0,0")
                .then(() -> store.dispatch(app -> app.withA(1).withB(1)))
                .expectNext("1,1")
                .then(store::close)
                .verifyComplete();
        assertThat(List.of(left, right, joined)).map(Selector::recomputations).containsOnly(2L);
    }

    @Test
    void aSharedSelectorIsEvaluatedOnceForAllItsStreams() {
        AtomicInteger reads = new AtomicInteger();
        var shared = createSelector((App app) -> app.a() + 0 * reads.incrementAndGet(), Box::new);
        List<List<Box>> streams =
                Stream.generate(() -> record(store.select(shared))).limit(100).toList();
        store.dispatch(app -> app.withA(1));
        assertThat(reads).hasValue(2);
        assertThat(shared.recomputations()).isEqualTo(2);
        assertThat(streams).allSatisfy(seen -> assertThat(seen.get(1)).isSameAs(shared.apply(store.state())));
    }

    @Test
    void aSelectorIsNotVisitedUnlessAnInputChanged() {
        AtomicInteger comparisons = new AtomicInteger();
        record(store.select(createSelector(App::a, Box::new)
                .andThen(Box::value)
                .equalityCheck((previous, next) -> comparisons.incrementAndGet() < 0)));
        store.dispatch(app -> app.withB(1));
        assertThat(comparisons).hasValue(0);
        store.dispatch(app -> app.withA(1));
        assertThat(comparisons).hasPositiveValue();
    }

    @Test
    void equalNumbersAndTextAreNoChange() {
        store.dispatch(app -> app.withA(1_000));
        var label = createSelector(App::a, (App app) -> new String("name"), (a, name) -> new Box(a));
        List<Box> seen = record(store.select(label));
        List<Integer> numbers = record(store.select(App::a));
        store.dispatch(app -> app.withB(1));
        assertThat(label.recomputations()).isOne();
        assertThat(seen).hasSize(1);
        assertThat(numbers).hasSize(1);
    }

    @Test
    void aStreamNeverEmitsBecauseSomebodyElseUsedItsSelector() {
        var boxed = createSelector(App::a, Box::new);
        var outer = createSelector(boxed, App::b, (box, b) -> box);
        List<Box> seen = record(store.select(outer));

        var other = newStore();
        record(other.select(outer));
        other.dispatch(app -> app.withA(9));
        store.dispatch(app -> app.withB(1));
        outer.apply(new App(5, 5, Entities.empty()));
        store.dispatch(app -> app.withB(2));
        boxed.clearCache();
        outer.clearCache();
        store.dispatch(app -> app.withB(3));

        assertThat(seen).containsExactly(new Box(0));
    }

    @Test
    void incrementalStreamsAreNotDisturbedByAnotherStore() {
        var boxes = table.mapValues(text -> new Box(text.length())).filter(box -> box.value() > 0);
        var other = newStore();
        record(other.select(boxes));
        List<Option<Box>> first = record(store.select(boxes.byId(1)));
        other.dispatch(app -> app.withRows(rows -> rows.put(1, "elsewhere")));
        edit(rows -> rows.put(2, "changed"));
        other.dispatch(app -> app.withRows(rows -> Entities.empty()));
        edit(rows -> rows.put(3, "added"));
        assertThat(first).containsExactly(Option.some(new Box(3)));
    }

    @Test
    void equalBindingsShareANodeAndEvictionDoesNotDisturbIt() {
        AtomicInteger reads = new AtomicInteger();
        var plus = createCachedSelector(
                        (App app, Integer step) -> app.a() + step + 0 * reads.incrementAndGet(), Box::new)
                .cache(CachePolicy.lru(1));
        List<Box> first = record(store.select(plus.bind(1_000)));
        List<Box> second = record(store.select(plus.bind(1_000)));
        plus.apply(store.state(), 2);
        plus.clearCache();
        reads.set(0);

        store.dispatch(app -> app.withB(1));
        store.dispatch(app -> app.withA(1));
        assertThat(first).containsExactly(new Box(1_000), new Box(1_001)).isEqualTo(second);
        assertThat(reads).hasValue(2);
    }

    @Test
    void aDeclaredInputIsEvaluatedOnceForAllKeys() {
        AtomicInteger reads = new AtomicInteger();
        var base = createSelector((App app) -> app.a() + 0 * reads.incrementAndGet(), Box::new);
        var plus = createCachedSelector(
                ignoringParameter(base), (App app, Integer step) -> step, (box, step) -> box.plus(step));
        List<List<Box>> streams = IntStream.range(0, 50)
                .mapToObj(step -> record(store.select(plus.bind(step))))
                .toList();
        base.clearCache();
        store.dispatch(app -> app.withB(1));
        assertThat(reads).hasValue(2);
        assertThat(streams).allSatisfy(seen -> assertThat(seen).hasSize(1));
    }

    @Test
    void deletingARowFailsOnlyTheStreamThatInsistsOnIt() {
        var insisting = subscribe(store.select(table.byId(1).andThen(Option::get)), 10);
        List<Option<String>> row = record(store.select(table.byId(1)));
        edit(rows -> rows.remove(1));
        edit(rows -> rows.put(1, "back"));
        assertThat(insisting.expectTerminalError()).isInstanceOf(NoSuchElementException.class);
        assertThat(row).containsExactly(Option.some("one"), Option.none(), Option.some("back"));
    }

    @Test
    void aFactoryThatThrowsFailsOnlyItsStream() {
        var family = createSelectorFamily((Integer id) -> table.byId(10 / id));
        StepVerifier.create(store.select(family.bind(0).andThen(Option::isDefined)))
                .verifyError(ArithmeticException.class);
        assertThat(store.select(family.bind(10)).blockFirst()).isEqualTo(Option.some("one"));
    }

    /** A key that counts how often it is looked up. */
    record Counted(int id, AtomicInteger lookups) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Counted key && key.id == id;
        }

        @Override
        public int hashCode() {
            lookups.incrementAndGet();
            return id;
        }
    }

    @Test
    void anEditNeverTouchesTheWatchersOfOtherRows() {
        AtomicInteger lookups = new AtomicInteger();
        Store<Entities<Counted, Integer>, Integer> big = Store.create(
                Entities.of(upTo(9_999), id -> new Counted(id, lookups)),
                (rows, id) -> rows.update(new Counted(id, lookups), value -> -value));
        var rows = selectEntities((Entities<Counted, Integer> state) -> state);
        var family = createSelectorFamily(
                (Integer id) -> rows.byId(new Counted(id, lookups)).andThen(Option::get));
        List<Integer> heard = new ArrayList<>();
        upTo(9_999).forEach(id -> big.select(family.bind(id)).skip(1).subscribe(heard::add));

        lookups.set(0);
        big.dispatch(77);
        assertThat(lookups).hasValueLessThan(10);
        big.dispatchAll(List.of(5, 6));
        assertThat(heard).containsExactly(-77, -5, -6);
    }

    @Test
    void rowWatchersKeepNoOldTableAlive() {
        record(store.select(table.byId(1)));
        var old = new WeakReference<>(store.state().rows());
        edit(rows -> rows.put(2, "changed"));
        Garbage.assertCollected(old);
    }

    @Test
    void equalRowSelectorsShareOneNode() {
        var first = table.byId(1);
        var second = selectEntities(App::rows).byId(1);
        var third = table.byId(1);
        List<List<Option<String>>> streams = Stream.of(first, second, third)
                .map(row -> record(store.select(row)))
                .toList();
        edit(rows -> rows.put(1, "uno"));
        assertThat(streams).allSatisfy(seen -> assertThat(seen).endsWith(Option.some("uno")));
        assertThat(third.recomputations()).isZero();
    }

    @Test
    void rowChangesCoverWhatAScheduledStreamSkipped() {
        Manual ui = new Manual();
        var changes = record(store.select(table, ui.scheduler).transform(Entities::changes));
        ui.runAll();
        edit(rows -> rows.put(1, "uno"));
        edit(rows -> rows.remove(2).put(3, "three"));
        ui.runAll();
        assertThat(changes)
                .map(Object::toString)
                .containsExactly(
                        "RowChanges[added=[1, 2], updated=[], removed=[], moved=[]]",
                        "RowChanges[added=[3], updated=[1], removed=[2], moved=[]]");
    }

    @Test
    void aChainOfAThousandSelectorsWorks() {
        Selector<App, Integer> chain = createSelector(App::a, a -> a);
        for (int i = 0; i < 1_000; i++) {
            chain = createSelector(chain, chain, (left, right) -> Math.max(left, right) + 1);
        }
        List<Integer> seen = record(store.select(chain));
        store.dispatch(app -> app.withA(1));
        assertThat(seen).containsExactly(1_000, 1_001);
        assertThat(chain.apply(store.state().withA(5))).isEqualTo(1_005);
    }

    @Test
    void anotherCallersEqualInputDoesNotMakeAStreamEmit() {
        record User(int version, List<String> tags) {}
        Store<User, User> users = Store.create(new User(0, List.of("tag")), (old, next) -> next);
        var tags = createSelector(comparedBy((User user) -> user, Equality.byEquals()), User::tags);
        var seen = record(users.select(tags));
        tags.apply(new User(1, List.of("tag")));
        users.dispatch(new User(1, users.state().tags()));
        assertThat(seen).hasSize(1);

        users.dispatch(new User(2, List.of("other")));
        assertThat(tags.apply(users.state())).isSameAs(seen.get(1));
        assertThat(tags.recomputations()).isEqualTo(4);
    }
}
