package dev.weir.benchmarks.windows;

import dev.weir.javafx.FxBinder;
import java.util.List;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.Scene;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.stage.Stage;

final class FxSubject extends StoreSubject {
    private final boolean bound;
    private List<Row> rows = List.of();

    /** @param bound false for what JavaFX costs by itself: the store works as ever, but only one row changes in each frame */
    FxSubject(List<Row> rows, boolean bound) {
        super(rows);
        this.bound = bound;
        Platform.startup(() -> {});
    }

    @Override
    public void post(Runnable event) {
        Platform.runLater(event);
    }

    @Override
    public void open() {
        TableView<Row> table = new TableView<>();
        for (Function<Row, Object> value : List.<Function<Row, Object>>of(Row::id, Row::price, Row::editedAt)) {
            TableColumn<Row, Object> column = new TableColumn<>();
            column.setPrefWidth(WIDTH / 3.2);
            column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(value.apply(cell.getValue())));
            table.getColumns().add(column);
        }
        table.setFixedCellSize(24);
        if (bound) {
            rows = FxBinder.of(table, store).bindTable(table, sorted, Row::id);
            table.getSelectionModel().select(rows.size() / 2);
        } else {
            rows = table.getItems();
            rows.addAll(sorted.apply(store.state()));
            FxBinder.of(table, store).bind(sorted, list -> rows.set(0, list.get(0)));
        }
        Stage stage = new Stage();
        stage.setScene(new Scene(table, WIDTH, HEIGHT));
        stage.show();
    }

    @Override
    public Row firstRow() {
        return rows.get(0);
    }
}
