package dev.weir.benchmarks;

import static dev.weir.benchmarks.WholeTable.TABLE;

import ca.odell.glazedlists.EventList;
import ca.odell.glazedlists.FilterList;
import ca.odell.glazedlists.GlazedLists;
import ca.odell.glazedlists.SortedList;
import dev.weir.selectors.Entities;
import dev.weir.selectors.Selector;
import dev.weir.store.Store;
import io.vavr.Tuple;
import io.vavr.collection.HashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** One edit to a random row of a table with {@code String} keys. */
@Warmup(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH runs the setup first.
public abstract class KeyedEdit extends Defaults {
    @Param({"100000", "1000000"})
    public int rows;

    long heard;

    private final SplittableRandom random = new SplittableRandom(2);
    private String[] ids;
    private IntConsumer edit;

    /** Returns what edits the row of an index. */
    abstract IntConsumer build(List<Item> items);

    @Setup
    public void setUp() {
        List<Item> items = Item.random(rows);
        ids = items.stream().map(Item::id).toArray(String[]::new);
        edit = build(items);
        settle();
    }

    @Benchmark
    public void edit() {
        edit.accept(random.nextInt(rows));
    }

    String id(int index) {
        return ids[index];
    }

    Item newVersion(int index) {
        return new Item(ids[index], "", 0, random.nextInt(1_000_000), random.nextInt(5) == 0);
    }

    IntConsumer weir(List<Item> items, Selector<Entities<String, Item>, ?> selector) {
        Store<Entities<String, Item>, Item> store =
                Store.create(Item.table(items), (table, item) -> table.put(item.id(), item));
        store.select(selector).subscribe(value -> heard++);
        return index -> store.dispatch(newVersion(index));
    }

    /** The edit alone. */
    public static class BareVavr extends KeyedEdit {
        private HashMap<String, Item> map = HashMap.empty();

        @Override
        IntConsumer build(List<Item> items) {
            map = HashMap.ofEntries(
                    items.stream().map(item -> Tuple.of(item.id(), item)).toList());
            return index -> map = map.put(id(index), newVersion(index));
        }
    }

    /** Through a store, to a stream of the open rows' minutes. */
    public static class WeirFilterSum extends KeyedEdit {
        @Override
        IntConsumer build(List<Item> items) {
            return weir(items, TABLE.filter(Item::isOpen).sumLong(Item::minutes));
        }
    }

    /** Through a store, to a stream of all open rows in sorted order. */
    public static class WeirFilterSort extends KeyedEdit {
        @Override
        IntConsumer build(List<Item> items) {
            return weir(items, TABLE.filter(Item::isOpen).sortedBy(Item.BY_MINUTES));
        }
    }

    /** The same list, changed in place. It is given the row's index, and so looks up no key. */
    public static class GlazedFilterSort extends KeyedEdit {
        @Override
        IntConsumer build(List<Item> items) {
            EventList<Item> source = GlazedLists.eventList(items);
            new SortedList<>(new FilterList<>(source, Item::isOpen), Item.BY_MINUTES)
                    .addListEventListener(event -> heard++);
            return index -> source.set(index, newVersion(index));
        }
    }

    /** Dragging a row to a random place. */
    public static class MoveAnywhere extends KeyedEdit {
        Entities<String, Item> table = Entities.empty();
        private final SplittableRandom places = new SplittableRandom(3);

        @Override
        IntConsumer build(List<Item> items) {
            table = Item.table(items);
            return index -> table = table.moveBefore(id(index), anchor());
        }

        String anchor() {
            return id(places.nextInt(rows));
        }
    }

    /** Dragging every row to the middle, which uses up the room between positions again and again. */
    public static class MoveToOneSpot extends MoveAnywhere {
        @Override
        String anchor() {
            return table.keys().get(rows / 2);
        }
    }
}
