package dev.weir.desktop;

import dev.weir.desktop.Desk.Row;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Predicate;

/**
 * The same window in either toolkit: a text field, a check box, a choice, a button that is enabled for one press, and a
 * table. Use it on the toolkit's thread.
 */
interface Form {
    enum Part {
        FIELD,
        CHECK_BOX,
        CHOICE,
        TABLE
    }

    void show();

    void close();

    void dispose();

    /** The toolkit's window. */
    Object window();

    /** Asks for the focus, and tells whether the part has it. */
    boolean focus(Part part);

    /** The number of key events that the window has had. */
    int keys();

    <T> void bind(Function<Desk, T> selector, Consumer<T> widget);

    void dispatch(Desk.Change change);

    /** Adds a default button that dispatches this, and is enabled while there is a text. */
    void addDefaultButton(Desk.Change change);

    /** Adds a menu item for control and S that dispatches this, and is enabled while there is a text. */
    void addMenuItem(Desk.Change change);

    String text();

    int caret();

    void placeCaret(int position);

    /** Acts as an input method would. */
    void compose(String committed, String composed);

    void check();

    boolean isChecked();

    String choice();

    boolean isButtonEnabled();

    void pressButton();

    /** In the table's order. */
    List<Row> rows();

    List<Row> selectedRows();

    void select(int... indexes);

    void bindSelection();

    /** Lets the table itself order the rows, by their names from last to first. */
    void sortInTheWidget();

    /** Lets the table itself hide rows, by their names. With {@code anew}, it gets another sorter or other items for that. */
    void filterInTheWidget(Predicate<String> shown, boolean anew);

    void allowOneRowOnly();

    /** Binds a list besides the table, and returns what gives its size. */
    IntSupplier bindList(Function<Desk, List<Row>> rows, Function<Row, Object> key);

    /** The number of events that the table's model has fired. */
    int events();

    /** A copy of the rows that has been kept by those events alone. */
    List<Row> replica();

    /** Opens the editor of a row's name, and gives it the focus. */
    void edit(int index);

    /** Null unless a cell's editor has the focus. */
    String editorText();
}
