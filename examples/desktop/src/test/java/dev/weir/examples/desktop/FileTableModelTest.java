package dev.weir.examples.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.desktop.Action.FilesFound;
import dev.weir.examples.desktop.Action.Search;
import dev.weir.examples.desktop.Action.SortBy;
import dev.weir.examples.desktop.Action.TogglePin;
import dev.weir.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FileTableModelTest {
    private final Store<App, Action> store = Store.create(App.EMPTY, Updates.REDUCER);
    private final FileTableModel model = new FileTableModel();
    private final List<String> events = new ArrayList<>();

    /** Rows of 1,000 bytes down to 1, of which the first five are in sight. */
    @BeforeEach
    void fill() {
        store.select(Views.LISTING).subscribe(listing -> model.show(listing, 0, 4));
        store.dispatch(new FilesFound(IntStream.rangeClosed(1, 1000)
                .mapToObj(i -> StoreTest.file(i + ".txt", i))
                .toList()));
        model.addTableModelListener(event -> events.add(List.of("delete", "update", "insert")
                        .get(event.getType() + 1) + " " + event.getFirstRow() + "-" + event.getLastRow()));
    }

    @Test
    void pinningRepaintsOneRow() {
        store.dispatch(new TogglePin(model.listing().rows().get(2).asPin()));

        assertThat(events).containsExactly("update 2-2");
        assertThat(model.getValueAt(2, FileTableModel.PIN_COLUMN)).isEqualTo("★");
    }

    @Test
    void aNewFileRepaintsOnlyTheRowsInSightThatItPushesDown() {
        store.dispatch(new FilesFound(List.of(StoreTest.file("small.txt", 3))));
        store.dispatch(new FilesFound(List.of(StoreTest.file("large.txt", 998))));

        assertThat(events).containsExactly("insert 1000-1000", "insert 1001-1001", "update 3-3", "update 4-4");
    }

    @Test
    void aRowIsFoundAgainInAnyOrder() {
        FileRow row = model.listing().rows().get(123);

        for (Column column : Column.values()) {
            store.dispatch(new SortBy(column));
            assertThat(model.listing().rows().get(model.indexOf(row))).isSameAs(row);
        }
        store.dispatch(new Search("no such file"));
        assertThat(model.indexOf(row)).isNegative();
    }
}
