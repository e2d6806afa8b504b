package dev.weir.store.ui;

import dev.weir.selectors.Selector;
import dev.weir.selectors.support.Erased;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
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
 *
 * <p>An edit that is made while another's action is under way was made on a value that this action may change, as sending
 * a message clears its text. So it waits for the answer, and is then made again on the state's value.
 */
public final class Field<T extends @Nullable Object> extends Link<Object> implements Outbox.Author {
    /** Stands for null, which is how a widget says that nothing is chosen, and which a stream cannot carry. */
    private static final Object NOTHING = new Object();

    private final Editor<T> editor;
    private final Consumer<Edit> send;
    private final Supplier<Object> current;
    private final Runnable settle = this::settle;
    private final HeldEdits held = new HeldEdits();
    private final Queue<Edit> unsent = new ArrayDeque<>();
    private final Arrival arrival;

    /** What the editor held when it was last written or sent. */
    private @Nullable T known;

    /** The last value from the state. */
    private @Nullable Object heard;

    private int unanswered;
    private boolean expectsAnswer;
    private boolean tolerating;
    private boolean writing;
    private boolean disturbed;

    private final class Edit {
        final boolean followsOthers = session.outbox.isOthersTurn(Field.this);
        T base;
        T value;

        @Nullable
        Object action;

        Edit(T base, T value) {
            this.base = base;
            this.value = value;
        }
    }

    public <S, A> Field(
            Session<S, A> session,
            Editor<T> editor,
            Function<? super S, ? extends T> selector,
            Function<? super T, ? extends A> action) {
        super(session, withoutNull(selector));
        this.editor = editor;
        this.send =
                edit -> session.outbox.sendEdit(this, () -> actionOf(edit, action), answer -> onAnswer(edit, answer));
        this.current = () -> Field.<S>withoutNull(selector).apply(session.view.state());
        this.known = editor.read();
        this.arrival = new Arrival(session, this, () -> {
            held.clear();
            session.defer(settle);
        });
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
        T before = Erased.cast(known);
        boolean changed = !Objects.equals(value, before);
        known = value;
        if (!byUser && !expectsAnswer) {
            // Not at once, or two widgets that exclude each other could take turns for ever.
            refresh();
        } else if (changed && byUser) {
            stop();
            unanswered++;
            expectsAnswer = true;
            Edit edit = new Edit(before, value);
            unsent.add(edit);
            send.accept(edit);
        } else {
            start();
        }
    }

    private <A> A actionOf(Edit edit, Function<? super T, ? extends A> action) {
        try {
            if (edit.followsOthers && held.isEmpty() && !editor.isBusy()) {
                rebase(edit.base, valueOf(current.get()));
            }
        } finally {
            unsent.remove(edit);
        }
        A made = action.apply(edit.value);
        edit.action = made;
        return made;
    }

    private void rebase(T base, T other) {
        if (!Objects.equals(base, other)) {
            for (Edit edit : unsent) {
                edit.base = editor.rebase(base, edit.base, other);
                edit.value = editor.rebase(base, edit.value, other);
            }
            known = editor.rebase(base, Erased.cast(known), other);
            write(editor.rebase(base, editor.read(), other), false);
        }
    }

    @Override
    public <R> R asSent(Supplier<R> work) {
        Edit next = unsent.peek();
        if (next == null || editor.isBusy()) {
            return work.get();
        }
        T shown = editor.read();
        write(next.base, false);
        try {
            return work.get();
        } finally {
            write(shown, false);
        }
    }

    private void onAnswer(Edit edit, Outbox.Answer answer) {
        unanswered--;
        if (answer == Outbox.Answer.HELD_BACK) {
            held.add(edit.value == null ? NOTHING : edit.value);
            session.after(HeldEdits.GRACE, this::refresh);
            arrival.await(Objects.requireNonNull(edit.action));
        } else {
            arrival.end();
        }
        // After the other edits of this event, which showing the answer might undo.
        session.defer(settle);
    }

    @Override
    void onCommand() {
        held.stray();
        if (!held.isEmpty()) {
            refresh();
        }
    }

    @Override
    void end() {
        stop();
        arrival.end();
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
        T value = valueOf(selected);
        boolean isAnswer = expectsAnswer;
        tolerating = (isAnswer || (tolerating && selected.equals(heard))) && editor.tolerates(value);
        expectsAnswer = false;
        heard = selected;
        try {
            if (!tolerating) {
                write(value, isAnswer);
            }
        } finally {
            // Not the value, since a widget may hold it in a form of its own.
            known = editor.read();
        }
        arrival.endLater();
    }

    private T valueOf(Object selected) {
        return Erased.cast(selected == NOTHING ? null : selected);
    }

    private void write(T value, boolean corrects) {
        writing = true;
        try {
            if (!Objects.equals(editor.read(), value)) {
                session.write(corrects ? () -> editor.correct(value) : () -> editor.write(value));
            }
        } finally {
            writing = false;
        }
    }
}
