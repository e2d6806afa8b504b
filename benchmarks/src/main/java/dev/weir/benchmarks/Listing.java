package dev.weir.benchmarks;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.selectEntities;

import ca.odell.glazedlists.FilterList;
import ca.odell.glazedlists.GlazedLists;
import ca.odell.glazedlists.SortedList;
import ca.odell.glazedlists.matchers.AbstractMatcherEditor;
import ca.odell.glazedlists.matchers.Matcher;
import dev.weir.selectors.Entities;
import dev.weir.selectors.Selector;
import dev.weir.store.Store;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** A searched and sorted list that shows its length and its first rows, when the search or the order changes. */
@Warmup(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH runs the setup first.
public abstract class Listing extends Defaults {
    /** Who keeps the list. */
    public enum Keeper {
        /** A store, with a stream of the count and the top rows. */
        WEIR,
        /** The same, but the stream has the whole sorted list. */
        WEIR_WHOLE,
        /** A stream over an {@code ArrayList}. */
        PLAIN,
        /** Glazed Lists, sorting what it has filtered. */
        GLAZED,
        /** Glazed Lists, filtering what it has sorted. */
        GLAZED_SORTED_FIRST
    }

    record Query(String text, Comparator<Item> order) {}

    record Page(int count, List<Item> rows) {
        static Page of(List<Item> sorted) {
            return new Page(sorted.size(), List.copyOf(sorted.subList(0, Math.min(Item.TOP, sorted.size()))));
        }
    }

    private interface View {
        Page show(Query query);
    }

    @Param({"100000", "1000000"})
    public int rows;

    @Param
    public Keeper keeper;

    private View view;
    private Query from;
    private Query to;
    private Page heard;

    void start(Query before, Query after) {
        from = before;
        to = after;
        List<Item> items = Item.random(rows);
        settle();
        view = switch (keeper) {
            case WEIR, WEIR_WHOLE -> weir(items);
            case PLAIN -> plain(items);
            case GLAZED, GLAZED_SORTED_FIRST -> new Glazed(items, from, keeper == Keeper.GLAZED_SORTED_FIRST);
        };
        view.show(from);
        if (!view.show(to).equals(plain(items).show(to))) {
            throw new IllegalStateException(keeper + " shows another page than a plain stream does.");
        }
        settle();
    }

    private static View plain(List<Item> items) {
        return query -> Page.of(items.stream()
                .filter(item -> item.matches(query.text))
                .sorted(query.order)
                .toList());
    }

    private View weir(List<Item> items) {
        record App(Entities<String, Item> items, Query query) {}
        var found = selectEntities(App::items).filter(app -> app.query.text, Item::matches);
        var sorted = found.sortedBy((App app) -> app.query.order, order -> order);
        Selector<App, Page> page = keeper == Keeper.WEIR_WHOLE
                ? sorted.andThen(Page::of)
                : createSelector(found.count(), sorted.top(Item.TOP), Page::new);
        Store<App, Query> store =
                Store.create(new App(Item.table(items), from), (app, query) -> new App(app.items, query));
        store.select(page).subscribe(shown -> heard = shown);
        return query -> {
            store.dispatch(query);
            return heard;
        };
    }

    /** It tells the list whether a search is narrower or wider, as the library's own text matcher does. */
    private static final class Glazed extends AbstractMatcherEditor<Item> implements View {
        private final SortedList<Item> sorted;
        private final List<Item> shown;
        private Query last;

        Glazed(List<Item> items, Query start, boolean sortFirst) {
            last = new Query("", start.order);
            var source = GlazedLists.eventList(items);
            sorted = new SortedList<>(sortFirst ? source : new FilterList<>(source, this), start.order);
            shown = sortFirst ? new FilterList<>(sorted, this) : sorted;
        }

        @Override
        public Page show(Query query) {
            Matcher<Item> matcher = item -> item.matches(query.text);
            if (!Objects.equals(query.order, last.order)) {
                sorted.setComparator(query.order);
            } else if (query.text.isEmpty()) {
                fireMatchAll();
            } else if (query.text.contains(last.text)) {
                fireConstrained(matcher);
            } else if (last.text.contains(query.text)) {
                fireRelaxed(matcher);
            } else {
                fireChanged(matcher);
            }
            last = query;
            return Page.of(shown);
        }
    }

    /** The keystroke before, which is not timed. A plain stream makes it too, so that all find the caches alike. */
    @Setup(Level.Invocation)
    public void goBack() {
        view.show(from);
    }

    @Benchmark
    public Object change() {
        return view.show(to);
    }

    /** The empty text matches all rows, "e" 54% of them, and "er" 3%. */
    public static class Search extends Listing {
        @Param({">e", "e>er", "er>e", "e>"})
        public String typed;

        @Setup
        public void setUp() {
            String[] texts = typed.split(">", -1);
            start(new Query(texts[0], Item.BY_TITLE), new Query(texts[1], Item.BY_TITLE));
        }
    }

    /** From minutes to titles. */
    public static class Order extends Listing {
        @Setup
        public void setUp() {
            start(new Query("", Item.BY_MINUTES), new Query("", Item.BY_TITLE));
        }
    }
}
