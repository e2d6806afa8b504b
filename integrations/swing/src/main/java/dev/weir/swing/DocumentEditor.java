package dev.weir.swing;

import dev.weir.store.ui.Field;
import dev.weir.store.ui.Session;
import dev.weir.store.ui.TextEditor;
import java.awt.event.FocusEvent;
import java.awt.event.FocusListener;
import java.awt.event.KeyEvent;
import java.awt.event.KeyListener;
import java.beans.PropertyChangeEvent;
import java.beans.PropertyChangeListener;
import java.util.function.Function;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.AbstractDocument;
import javax.swing.text.BadLocationException;
import javax.swing.text.Document;
import javax.swing.text.JTextComponent;

/** The document of a text component, whichever it has. */
final class DocumentEditor extends TextEditor {
    private final JTextComponent text;

    private DocumentEditor(JTextComponent text) {
        this.text = text;
    }

    static <S, A> void bind(
            Session<S, A> session,
            JTextComponent text,
            Function<? super S, String> selector,
            Function<? super String, ? extends A> action) {
        Field<String> field = session.add(new Field<String>(session, new DocumentEditor(text), selector, action));
        Listener listener = new Listener(field);
        session.listen(listener, text::addKeyListener, text::removeKeyListener);
        session.listen(listener, text::addFocusListener, text::removeFocusListener);
        session.listen(listener, text::addPropertyChangeListener, text::removePropertyChangeListener);
        session.listen(
                listener,
                text.getDocument()::addDocumentListener,
                added -> text.getDocument().removeDocumentListener(added));
    }

    @Override
    public String read() {
        try {
            return text.getDocument().getText(0, text.getDocument().getLength());
        } catch (BadLocationException failure) {
            throw changedElsewhere(failure);
        }
    }

    /** An input method listener would tell too, but adding one changes how the component takes committed text. */
    @Override
    public boolean isBusy() {
        return text.getInputMethodRequests().getCommittedTextLength()
                != text.getDocument().getLength();
    }

    @Override
    protected int anchor() {
        return text.getCaret().getMark();
    }

    @Override
    protected int caret() {
        return text.getCaret().getDot();
    }

    @Override
    public boolean isTypedIn() {
        return text.isFocusOwner();
    }

    @Override
    protected void replace(int start, int end, String replacement) {
        try {
            if (text.getDocument() instanceof AbstractDocument document) {
                document.replace(start, end - start, replacement, null);
            } else {
                text.getDocument().remove(start, end - start);
                text.getDocument().insertString(start, replacement, null);
            }
        } catch (BadLocationException failure) {
            throw changedElsewhere(failure);
        }
    }

    @Override
    protected void select(int anchor, int caret) {
        if (anchor != anchor() || caret != caret()) {
            text.getCaret().setDot(anchor);
            text.getCaret().moveDot(caret);
        }
    }

    private static IllegalStateException changedElsewhere(BadLocationException failure) {
        return new IllegalStateException(
                "SwingBinder.bindText: the document changed meanwhile. Edit it on the event dispatch thread only.",
                failure);
    }

    private record Listener(Field<String> field)
            implements DocumentListener, KeyListener, FocusListener, PropertyChangeListener {
        @Override
        public void insertUpdate(DocumentEvent event) {
            field.edited();
        }

        @Override
        public void removeUpdate(DocumentEvent event) {
            field.edited();
        }

        @Override
        public void changedUpdate(DocumentEvent event) {}

        @Override
        public void keyPressed(KeyEvent event) {
            field.catchUp();
        }

        @Override
        public void keyTyped(KeyEvent event) {
            field.catchUp();
        }

        @Override
        public void keyReleased(KeyEvent event) {}

        @Override
        public void focusGained(FocusEvent event) {}

        @Override
        public void focusLost(FocusEvent event) {
            field.edited();
        }

        @Override
        public void propertyChange(PropertyChangeEvent event) {
            if ("document".equals(event.getPropertyName())) {
                ((Document) event.getOldValue()).removeDocumentListener(this);
                ((Document) event.getNewValue()).addDocumentListener(this);
                field.edited();
            }
        }
    }
}
