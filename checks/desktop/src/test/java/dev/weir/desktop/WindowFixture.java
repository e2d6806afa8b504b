package dev.weir.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.desktop.Desk.Change;
import dev.weir.desktop.Desk.Row;
import dev.weir.desktop.Form.Part;
import dev.weir.store.Reducer;
import dev.weir.store.Store;
import dev.weir.store.StoreView;
import dev.weir.testing.Threads;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.reactivestreams.Publisher;

/** A store, a real window on it, and a keyboard. */
abstract class WindowFixture {
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(Long.getLong("weir.patience", 60));

    final Keyboard keyboard = new Keyboard();
    final List<Throwable> failures = new CopyOnWriteArrayList<>();
    final List<String> typed = new CopyOnWriteArrayList<>();
    Store<Desk, Change> store;
    Form form;

    abstract void post(Runnable work);

    /** The dispatcher is null for a store. */
    abstract Form create(StoreView<Desk> view, Function<Change, Publisher<?>> dispatcher);

    /** A store whose reducer passes each typed text through the function. */
    final Store.Builder<Desk, Change> builder(int rows, UnaryOperator<String> onText) {
        Reducer<Desk, Change> reducer = (desk, change) -> {
            if (change instanceof Desk.Typed edit) {
                typed.add(edit.text());
                String text = onText.apply(edit.text());
                return text == null ? desk : Desk.TEXT.set(desk, text);
            }
            return change.apply(desk);
        };
        return Store.builder(Desk.of(rows), reducer);
    }

    final void open(int rows) {
        open(builder(rows, text -> text), null);
    }

    final void open(Store.Builder<Desk, Change> builder, Function<Change, Publisher<?>> dispatcher) {
        store = builder.build();
        form = ask(() -> create(store, dispatcher));
        run(form::show);
    }

    @AfterEach
    final void close() {
        if (form != null) {
            run(form::close);
        }
        if (store != null) {
            store.close();
        }
        run(() -> {});
        assertThat(failures).isEmpty();
    }

    final <T> T ask(Callable<T> question) {
        FutureTask<T> task = new FutureTask<>(question);
        post(task);
        return Threads.unchecked(() -> task.get(PATIENCE, TimeUnit.NANOSECONDS));
    }

    final void run(Runnable work) {
        ask(() -> {
            work.run();
            return null;
        });
    }

    /** Asks on the toolkit's thread until the answer is the expected one. */
    final <T> void await(Callable<T> question, T expected) {
        long start = System.nanoTime();
        T answer = ask(question);
        while (!Objects.equals(answer, expected) && System.nanoTime() - start < PATIENCE) {
            LockSupport.parkNanos(2_000_000);
            answer = ask(question);
        }
        assertThat(answer).isEqualTo(expected);
    }

    /** A window may think that it has the focus before the display's server does, so this waits for a key to arrive. */
    final void focus(Part part) {
        int before = ask(form::keys);
        await(
                () -> {
                    if (!form.focus(part)) {
                        return false;
                    }
                    keyboard.press(KeyEvent.VK_SHIFT);
                    return form.keys() > before;
                },
                true);
    }

    final void startEditing(int index) {
        focus(Part.TABLE);
        await(
                () -> {
                    form.edit(index);
                    return form.editorText();
                },
                "row " + index);
    }

    /** Commits the changes as one, and waits until the table shows the result. */
    final void change(Change... changes) {
        store.dispatchAll(List.of(changes));
        await(() -> form.replica().equals(Desk.SORTED.apply(store.state())), true);
    }

    final List<Integer> selectedIds() {
        return form.selectedRows().stream().map(Row::id).sorted().toList();
    }

    final void awaitText(String text) {
        await(() -> List.of(form.text(), store.state().text()), List.of(text, text));
    }
}
