package dev.weir.store.ui;

import dev.weir.selectors.Selector;
import dev.weir.selectors.support.Erased;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Binds an editor both ways.
 *
 * <p>Nothing in a stream tells the echo of an old edit from news. So an edit stops the stream, and when the dispatcher
 * has answered every edit, a new one starts. That begins at the current state, however far delivery lags, and so its
 * first value is what the reducer made of the last edit: the same, another, or the old one if it refused. If no
 * reducer has seen the edit yet, {@link HeldEdits} decides how long it stands.
 */
public final class Field<T extends @Nullable Object> extends Link<Object> {
    /** Stands for null, which is how a widget says that nothing is chosen, and which a stream cannot carry. */
    private static final Object NOTHING = new Object();

    private final Editor<T> editor;
    private final BiConsumer<T, Consumer<Outbox.Answer>> send;
    private final Supplier<Object> current;
    private final Runnable settle = this::settle;
    private final HeldEdits held = new HeldEdits();

    /** What the editor held when it was last written or sent. */
    private @Nullable T known;

    /** The last value from the state. */
    private @Nullable Object heard;

    private int unanswered;
    private boolean expectsAnswer;
    private boolean tolerating;
    private boolean writing;
    private boolean disturbed;

    public <S, A> Field(
            Session<S, A> session,
            Editor<T> editor,
            Function<? super S, ? extends T> selector,
            Function<? super T, ? extends A> action) {
        super(session, withoutNull(selector));
        this.editor = editor;
        this.send = (value, done) -> session.outbox.send(() -> action.apply(value), done);
        this.current = () -> Field.<S>withoutNull(selector).apply(session.view.state());
        this.known = editor.read();
    }

    private static <S> Function<? super S, ?> withoutNull(Function<? super S, ? extends @Nullable Object> selector) {
        if (selector instanceof Selector<?, ?>) {
            return Erased.<Function<S, Object>>cast(selector);
        }
        return (S state) -> {
            Object value = selector.apply(state);
            return value == null ? NOTHING : value;
        };
    }

    /** The editor may have changed, or stopped being busy or tolerant. */
    public void edited() {
        if (!writing && session.isRunning()) {
            disturbed |= session.isWriting();
            session.defer(settle);
        }
    }

    /** Call it before a key acts, so that keys which were typed ahead each meet the text that the state has. */
    public void catchUp() {
        session.flush();
        if (session.isRunning() && isBehind()) {
            start();
        }
    }

    private boolean isBehind() {
        try {
            return !current.get().equals(heard);
        } catch (RuntimeException reportedByTheStream) {
            return false;
        }
    }

    private void settle() {
        boolean byUser = !disturbed;
        disturbed = false;
        if (editor.isBusy()) {
            return;
        }
        T value = editor.read();
        boolean changed = !Objects.equals(value, known);
        known = value;
        if (!byUser && !expectsAnswer) {
            // Not at once, or two widgets that exclude each other could take turns for ever.
            refresh();
        } else if (changed && byUser) {
            stop();
            unanswered++;
            expectsAnswer = true;
            send.accept(value, answer -> onAnswer(value, answer));
        } else {
            start();
        }
    }

    private void onAnswer(T edit, Outbox.Answer answer) {
        unanswered--;
        if (answer == Outbox.Answer.HELD_BACK) {
            held.add(edit == null ? NOTHING : edit);
            session.after(HeldEdits.GRACE, this::refresh);
        } else {
            held.clear();
        }
        // After the other edits of this event, which showing the answer might undo.
        session.defer(settle);
    }

    @Override
    void hear(Object value) {
        held.hear(value);
    }

    @Override
    void start() {
        if (unanswered == 0 && session.isRunning()) {
            super.start();
        }
    }

    @Override
    Runnable prepare(Object value) {
        return () -> {
            // Either ends in settle, which starts afresh.
            if (!session.isDeferred(settle) && !editor.isBusy()) {
                show(value);
            }
        };
    }

    private void show(Object offered) {
        Object selected = held.toShow(offered, editor.isTypedIn());
        if (selected == null) {
            heard = offered;
            return;
        }
        T value = Erased.cast(selected == NOTHING ? null : selected);
        boolean isAnswer = expectsAnswer;
        tolerating = (isAnswer || (tolerating && selected.equals(heard))) && editor.tolerates(value);
        expectsAnswer = false;
        heard = selected;
        writing = true;
        try {
            if (!tolerating && !Objects.equals(editor.read(), value)) {
                session.write(isAnswer ? () -> editor.correct(value) : () -> editor.write(value));
            }
        } finally {
            writing = false;
            // Not the value, since a widget may hold it in a form of its own.
            known = editor.read();
        }
    }
}
