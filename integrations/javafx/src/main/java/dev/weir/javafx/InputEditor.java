package dev.weir.javafx;

import dev.weir.store.ui.Field;
import dev.weir.store.ui.Session;
import dev.weir.store.ui.TextEditor;
import java.util.Objects;
import java.util.function.Function;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.InputMethodEvent;
import javafx.scene.input.KeyEvent;

/** A text field or a text area. */
final class InputEditor extends TextEditor {
    private final TextInputControl input;
    private boolean composing;

    private InputEditor(TextInputControl input) {
        this.input = input;
    }

    static <S, A> void bind(
            Session<S, A> session,
            TextInputControl input,
            Function<? super S, String> selector,
            Function<? super String, ? extends A> action) {
        InputEditor editor = new InputEditor(input);
        Field<String> field = session.add(new Field<String>(session, editor, selector, action));
        Listeners.onChange(session, input.textProperty(), text -> field.edited());
        Listeners.onChange(session, input.focusedProperty(), focused -> {
            editor.composing = false;
            field.edited();
        });
        Listeners.before(session, input, KeyEvent.KEY_PRESSED, key -> field.catchUp());
        Listeners.before(session, input, KeyEvent.KEY_TYPED, key -> field.catchUp());
        Listeners.before(session, input, InputMethodEvent.INPUT_METHOD_TEXT_CHANGED, event -> {
            field.catchUp();
            editor.composing = !event.getComposed().isEmpty();
            field.edited();
        });
    }

    @Override
    public String read() {
        return Objects.requireNonNullElse(input.getText(), "");
    }

    @Override
    public boolean isBusy() {
        return composing;
    }

    @Override
    protected int anchor() {
        return input.getAnchor();
    }

    @Override
    protected int caret() {
        return input.getCaretPosition();
    }

    @Override
    public boolean isTypedIn() {
        return input.isFocused();
    }

    @Override
    protected void takeBack() {
        input.undo();
    }

    /** The first text must not be a step that the field's own undo takes back. */
    @Override
    protected void replace(int start, int end, String text) {
        if (input.getLength() == 0 && !input.isUndoable() && !input.isRedoable()) {
            input.setText(text);
        } else {
            input.replaceText(start, end, text);
        }
    }

    @Override
    protected void select(int anchor, int caret) {
        input.selectRange(anchor, caret);
    }
}
