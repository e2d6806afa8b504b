package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** A state of about 10 MB, in 100,000 rows. */
class LargeStateTest {
    private static final int ROWS = 100_000;
    private static final AtomicLong rowsWritten = new AtomicLong();

    record Item(long id, String text) {
        @Override
        public String text() {
            rowsWritten.incrementAndGet();
            return text;
        }
    }

    record Stock(Entities<Long, Item> items, int clicks) {}

    sealed interface Action {}

    record Put(Item item) implements Action {}

    record Click() implements Action {}

    private static final Stock FIRST = new Stock(
            Entities.of(
                    LongStream.range(0, ROWS)
                            .mapToObj(id -> new Item(id * 7, "x".repeat(60)))
                            .toList(),
                    Item::id),
            0);

    private final TimeTravel<Stock, Action> history = TimeTravel.of(Stock.class, Action.class);
    private final Store<Stock, Action> store =
            Store.builder(FIRST, LargeStateTest::reduce).plugin(history).build();

    private static Stock reduce(Stock stock, Action action) {
        return action instanceof Put put
                ? new Stock(stock.items.put(put.item.id, put.item), stock.clicks)
                : new Stock(stock.items, stock.clicks + 1);
    }

    private void edit(int times) {
        LongStream.range(0, times).forEach(i -> store.dispatch(new Put(new Item(i * 7, "edit " + i))));
    }

    @BeforeEach
    void forgetOtherTests() {
        rowsWritten.set(0);
    }

    @AfterEach
    void close() {
        store.close();
    }

    @Test
    void nothingIsSerializedWhileNobodyWatches() throws IOException {
        Tab tab = new Tab(Inspector.start(history).uri());
        try (FakeServer server = new FakeServer()) {
            ReduxDevTools.connect(history, server.uri());
            try (FakeServer.Peer noMonitor = server.accept()) {
                edit(5000);
                history.skip(4500);
                history.jumpTo(4600);
                tab.get("history?count=0");
                noMonitor.expectSilence();
            }
        }

        assertThat(rowsWritten).hasValue(0);
        assertThat(history.snapshot().entries()).hasSize(1001);
    }

    @Test
    void thePageCostsOnlyWhatItShows() {
        Tab tab = new Tab(Inspector.start(history).uri());
        edit(10);
        rowsWritten.set(0);

        JsonNode page = tab.children(1, "state", "/items", 73_000);
        assertThat(page.get("size").asInt()).isEqualTo(ROWS);
        assertThat(page.get("children")).hasSize(100);
        assertThat(page.at("/children/0/name").asString()).isEqualTo("511000");
        assertThat(rowsWritten.get()).isBetween(100L, 110L);

        rowsWritten.set(0);
        assertThat(tab.children(10, "state", "/items", 0).at("/children/9/text").asString())
                .contains("edit 9");
        rowsWritten.set(0);
        assertThat(tab.get(tab.ofEntry(3, "search?text=511000"))
                        .at("/hits/0/place")
                        .asString())
                .isEqualTo("/items/511000");
        assertThat(tab.rows("pin=/items/14/text")).containsExactly("3");
        assertThat(tab.diff(3)).containsExactly("items/14/text: \"" + "x".repeat(60) + "\" > \"edit 2\"");
        assertThat(rowsWritten.get()).isBetween(1L, 100L);
    }

    @Test
    void aMessageStaysBoundedAndHasTheShownState() throws IOException {
        edit(1000);
        history.jumpTo(500);
        try (FakeServer server = new FakeServer()) {
            ReduxDevTools.connect(history, server.uri());
            try (FakeServer.Peer monitor = server.accept()) {
                JsonNode lifted = monitor.openMonitor();

                assertThat(lifted.toString().length()).isLessThan(25 << 20);
                assertThat(lifted.get("stagedActionIds")).hasSize(1001);
                assertThat(lifted.at("/computedStates/500/state/items/499/value/text")
                                .asString())
                        .isEqualTo("edit 499");
                assertThat(lifted.at("/computedStates/1/state").has("$leftOut")).isTrue();
            }
        }
    }

    @Test
    void aFileStaysBoundedAndStillOpensAndReplays(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("h.json");
        edit(200);
        Stock last = store.state();

        history.exportTo(file);
        history.reset();
        history.importFrom(file);

        assertThat(Files.size(file)).isLessThan(65 << 20);
        assertThat(store.state()).isEqualTo(last);
        Action early = new Put(new Item(7, "edit 1"));
        assertThatThrownBy(() -> history.assertReplays(
                        file, (stock, action) -> action.equals(early) ? stock : reduce(stock, action)))
                .hasMessageContainingAll("or one before it", "/items/1/value/text");
    }

    @Test
    void aPartThatDidNotChangeIsWrittenOnce(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("h.json");
        IntStream.range(0, 1000).forEach(i -> store.dispatch(new Click()));

        history.exportTo(file);

        assertThat(Files.size(file)).isLessThan(12 << 20);
        assertThat(Todos.json(Files.readString(file)).at("/computedStates/1/state"))
                .hasToString("{\"items\":{\"$jsan\":\"$.committedState[\\\"items\\\"]\"},\"clicks\":1}");
        history.assertReplays(file, LargeStateTest::reduce);
    }
}
