package dev.weir.selectors;

import static dev.weir.selectors.Selectors.selectEntities;
import static dev.weir.selectors.Tables.history;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.selectors.Fixtures.Box;
import dev.weir.selectors.Fixtures.Todo;
import dev.weir.selectors.Tables.Item;
import dev.weir.selectors.Tables.ItemId;
import dev.weir.selectors.Tables.Version;
import dev.weir.testing.Garbage;
import io.vavr.Tuple;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EntitiesTest {
    private final Todo milk = new Todo(1, "milk", false);
    private final Todo tea = new Todo(2, "tea", false);
    private final Entities<Long, Todo> todos = Entities.of(List.of(milk, tea), Todo::id);

    static IntStream seeds() {
        return IntStream.range(0, 25);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itBehavesAsALinkedHashMap(int seed) {
        for (Version version : history(seed, 200)) {
            var table = version.table();
            List<ItemId> keys = List.copyOf(version.model().keySet());
            assertThat(table.size()).isEqualTo(keys.size());
            assertThat(table.keys()).isEqualTo(keys);
            assertThat(table.values()).isEqualTo(List.copyOf(version.model().values()));
            for (int id = 0; id < 40; id++) {
                ItemId key = new ItemId(id);
                assertThat(table.get(key).getOrNull()).isSameAs(version.model().get(key));
                assertThat(table.indexOf(key)).isEqualTo(keys.indexOf(key));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void changesBetweenAnyTwoVersionsEqualAScanOfTheModels(int seed) {
        List<Version> versions = history(seed, 200);
        Random random = new Random(seed);
        for (int i = 1; i < versions.size(); i++) {
            assertChanges(versions.get(i - 1), versions.get(i));
            assertChanges(versions.get(i), versions.get(i - 1));
            assertChanges(versions.get(i), versions.get(random.nextInt(versions.size())));
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static void assertChanges(Version from, Version to) {
        var before = from.model();
        var after = to.model();
        var changes = to.table().changesSince(from.table());
        assertThat(changes.added()).isEqualTo(keys(after, key -> !before.containsKey(key)));
        assertThat(changes.removed()).isEqualTo(keys(before, key -> !after.containsKey(key)));
        assertThat(changes.updated())
                .isEqualTo(keys(after, key -> before.containsKey(key) && before.get(key) != after.get(key)));
        assertThat(changes.moved().isEmpty())
                .isEqualTo(keys(before, after::containsKey).equals(keys(after, before::containsKey)));
        Predicate<ItemId> stayed = key -> before.containsKey(key)
                && after.containsKey(key)
                && !changes.moved().contains(key);
        assertThat(keys(after, stayed)).isEqualTo(keys(before, stayed));

        boolean equal = List.copyOf(before.values()).equals(List.copyOf(after.values()));
        assertThat(from.table().equals(to.table())).isEqualTo(equal);
        assertThat(!equal || from.table().hashCode() == to.table().hashCode()).isTrue();
    }

    private static List<ItemId> keys(Map<ItemId, Item> model, Predicate<ItemId> wanted) {
        return model.keySet().stream().filter(wanted).toList();
    }

    @Test
    void anEditThatChangesNothingReturnsTheSameInstance() {
        assertThat(List.of(
                        todos.put(1L, milk),
                        todos.update(1L, todo -> todo),
                        todos.update(9L, todo -> tea),
                        todos.upsert(1L, tea, (old, fresh) -> old),
                        todos.remove(9L),
                        todos.removeAll(List.of(8L, 9L)),
                        todos.removeIf(Todo::done),
                        todos.putAll(todos),
                        todos.putIfAbsent(1L, tea),
                        todos.putAllIfAbsent(List.of(new Todo(1, "other", true)), Todo::id),
                        todos.rekey(1L, 1L),
                        todos.rekey(9L, 8L),
                        todos.moveBefore(1L, 2L),
                        todos.moveBefore(2L, 2L),
                        todos.moveBefore(9L, 1L),
                        todos.moveToEnd(2L),
                        todos.moveToEnd(9L),
                        todos.putBefore(1L, milk, 2L),
                        todos.replaceAll(List.of(new Todo(1, "milk", false), new Todo(2, "tea", false)), Todo::id)))
                .allSatisfy(edited -> assertThat(edited).isSameAs(todos));
        var words = Entities.<Integer, String>empty().put(1, "word");
        assertThat(words.put(1, new String("word"))).isSameAs(words);
    }

    @Test
    void bulkEditsApplyEachRow() {
        var words = Entities.<Integer, String>empty()
                .putAll(io.vavr.collection.LinkedHashMap.of(3, "c", 1, "a"))
                .putAll(Map.of(2, "b"))
                .putAll(List.of("dddd"), String::length)
                .updateAll(List.of(1, 9), word -> word + "!")
                .upsertAll(List.of("xx", "eeeee"), String::length, String::concat)
                .removeAll(List.of(3))
                .removeIf("dddd"::equals);
        assertThat(words).hasToString("Entities(1=a!, 2=bxx, 5=eeeee)");
    }

    @Test
    void aKeyThatComesTwiceInABulkEditSeesItsEarlierEdit() {
        var words =
                Entities.<Integer, String>empty().upsertAll(List.of("a", "bb", "c"), String::length, String::concat);
        assertThat(words).hasToString("Entities(1=ac, 2=bb)");
        assertThat(words.updateAll(List.of(2, 1, 2), word -> word + "!")).hasToString("Entities(1=ac!, 2=bb!!)");
        assertThat(words.replaceAll(List.of("xx", "y", "zz"), String::length)).hasToString("Entities(2=zz, 1=y)");
        assertThat(words.putAllIfAbsent(List.of("x", "new", "old"), String::length))
                .hasToString("Entities(1=ac, 2=bb, 3=new)");
    }

    @Test
    void aRowKeepsTheKeyThatItWasAddedWithWhenAnEqualOneEditsIt() {
        record Name(String text) {
            @Override
            public boolean equals(Object other) {
                return other instanceof Name name && name.text.equalsIgnoreCase(text);
            }

            @Override
            public int hashCode() {
                return text.length();
            }
        }
        var positive = selectEntities((Entities<Name, Integer> table) -> table).filter(row -> row > 0);
        var start = Entities.<Name, Integer>empty().put(new Name("Ada"), 0).put(new Name("Bo"), 0);
        Name shouted = new Name("ADA");
        var edits = List.of(
                start.put(shouted, 1),
                start.putAll(Map.of(shouted, 1)),
                start.replaceAll(List.of(1), row -> shouted),
                start.moveToEnd(shouted).putBefore(shouted, 1, new Name("BO")));
        for (var edited : edits) {
            positive.apply(start);
            assertThat(edited.keys().get(0).text).isEqualTo("Ada");
            assertThat(positive.apply(edited).keys().get(0).text).isEqualTo("Ada");
        }
    }

    @Test
    void aRowKeepsItsPlaceUnderANewKey() {
        var saved = todos.rekey(1L, 70L);
        assertThat(saved).containsExactly(Tuple.of(70L, milk), Tuple.of(2L, tea));
        assertThat(saved.containsKey(1L)).isFalse();
        assertThat(saved.changesSince(todos)).hasToString("RowChanges[added=[70], updated=[], removed=[1], moved=[]]");
    }

    @Test
    void aTakenKeyOrAMissingAnchorIsRefusedWithoutShowingKeys() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> todos.rekey(1L, 2L))
                .withMessageContainingAll("Entities.rekey", "another row has the new key", "Remove")
                .withMessageNotContaining("2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> todos.moveBefore(1L, 9L))
                .withMessageContainingAll("Entities.moveBefore", "anchor");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> todos.putBefore(3L, milk, 9L))
                .withMessageContainingAll("Entities.putBefore", "anchor");
    }

    @Test
    void oneRowThatMovesIsTheOnlyOneReportedHoweverItGetsThere() {
        List<Integer> rows = IntStream.range(0, 5_000).boxed().toList();
        List<Integer> rotated = new ArrayList<>(rows);
        Collections.rotate(rotated, 1);
        Entities<Integer, Integer> table = Entities.of(rows, row -> row);
        List<Entities<Integer, Integer>> ways = List.of(
                table.moveBefore(4_999, 0), table.replaceAll(rotated, row -> row), Entities.of(rotated, row -> row));
        for (Entities<Integer, Integer> moved : ways) {
            assertThat(moved.keys()).isEqualTo(rotated);
            assertThat(moved.changesSince(table).moved()).containsExactly(4_999);
            assertThat(table.changesSince(moved).moved()).containsExactly(4_999);
        }
    }

    @Test
    void aJumpOverAnyNumberOfEditsLooksOnlyAtTheLeavesThatDiffer() {
        AtomicInteger compared = new AtomicInteger();
        record Key(int id, AtomicInteger compared) {
            @Override
            public boolean equals(Object other) {
                compared.incrementAndGet();
                return other instanceof Key key && key.id == id;
            }

            @Override
            public int hashCode() {
                compared.incrementAndGet();
                return id;
            }
        }
        var start = Entities.of(IntStream.range(0, 10_000).boxed().toList(), id -> new Key(id, compared));
        var table = start;
        for (int edit = 0; edit < 50_000; edit++) {
            table = table.put(new Key(edit % 3 * 4_000, compared), -edit);
        }
        compared.set(0);
        assertThat(table.changesSince(start).updated()).hasSize(3);
        assertThat(table).isNotEqualTo(start);
        assertThat(compared).hasValueLessThan(10);
    }

    @Test
    void itConvertsInOrder() {
        var reversed = todos.remove(1L).put(1L, milk);
        assertThat(reversed).containsExactly(Tuple.of(2L, tea), Tuple.of(1L, milk));
        assertThat(reversed.toVector()).containsExactly(tea, milk);
        assertThat(reversed.toMap().values()).containsExactly(tea, milk);
        assertThat(reversed.toJavaMap().keySet()).containsExactly(2L, 1L);
        assertThat(reversed.values().get(1)).isSameAs(milk);
        assertThat(reversed.equals(todos)).isFalse();
        assertThatThrownBy(() -> reversed.keys().add(3L)).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void nullsAreRefusedByName() {
        assertThatNullPointerException()
                .isThrownBy(() -> todos.put(null, milk))
                .withMessageContaining("Entities.put: the key");
        assertThatNullPointerException()
                .isThrownBy(() -> todos.update(1L, todo -> null))
                .withMessageContaining("use remove");
        assertThatNullPointerException()
                .isThrownBy(() -> todos.putAll(List.of(milk), todo -> null))
                .withMessageContaining("a row's key");
    }

    @Test
    void aNewVersionKeepsNoOldVersionOrRowAlive() {
        var table = Entities.<Integer, Box>empty().put(1, new Box("replaced")).put(2, new Box("removed"));
        var references = List.of(
                new WeakReference<>(table),
                new WeakReference<>(table.get(1).get()),
                new WeakReference<>(table.get(2).get()));
        table = table.put(1, new Box("new")).remove(2);
        references.forEach(Garbage::assertCollected);
        assertThat(table.size()).isOne();
    }

    @Test
    void aRemovedKeyIsLetGo() {
        Box key = new Box("key");
        var reference = new WeakReference<>(key);
        var table = Entities.<Object, Integer>empty().put(key, 0).remove(key);
        key = null;
        Garbage.assertCollected(reference);
        assertThat(table.size()).isZero();
    }

    /** A key that counts how often it is looked up. */
    private record Counted(int id, AtomicInteger lookups) {
        @Override
        public int hashCode() {
            lookups.incrementAndGet();
            return id;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Counted key && key.id == id;
        }
    }

    @Test
    void namingTheChangesNeverScansHoweverLongTheHistory() {
        AtomicInteger lookups = new AtomicInteger();
        var table = Entities.of(IntStream.range(0, 10_000).boxed().toList(), id -> new Counted(id, lookups));
        List<Entities<Counted, Integer>> versions = new ArrayList<>();
        for (int edit = 0; edit < 5_000; edit++) {
            versions.add(table);
            table = table.put(new Counted(edit % 3, lookups), -1 - edit);
            var branch = versions.get(edit).remove(new Counted(77, lookups));
            lookups.set(0);
            assertThat(table.changesSince(versions.get(edit)).updated()).hasSize(1);
            assertThat(table.changesSince(branch).added()).hasSize(1);
            assertThat(versions.get(Math.max(0, edit - 1_000))
                            .changesSince(table)
                            .updated())
                    .isNotEmpty();
            assertThat(lookups).hasValueLessThan(2_000);
        }
    }

    @Test
    void reloadingWithNewRowsInFrontAndBetweenMovesNoOther() {
        var feed = selectEntities((Entities<Long, Todo> table) -> table).filter(todo -> !todo.done());
        var open = feed.apply(todos);
        var reloaded = todos.replaceAll(
                List.of(new Todo(7, "first", true), milk, new Todo(8, "between", true), tea), Todo::id);
        assertThat(reloaded.keys()).containsExactly(7L, 1L, 8L, 2L);
        assertThat(feed.apply(reloaded)).isSameAs(open);
    }

    @Test
    void insertingAtOnePlaceOverAndOverKeepsTheOrder() {
        List<Integer> rows = new ArrayList<>(List.of(-1, -2));
        Entities<Integer, Integer> table = Entities.empty();
        for (int i = 0; i < 100; i++) {
            rows.add(1, i);
            table = table.replaceAll(rows, row -> row);
            assertThat(table.keys()).isEqualTo(rows);
        }
    }
}
