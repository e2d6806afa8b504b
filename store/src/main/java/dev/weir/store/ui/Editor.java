package dev.weir.store.ui;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A widget whose value the user can change. */
public interface Editor<T extends @Nullable Object> {
    T read();

    void write(T value);

    /** Writes what the reducer made of the user's last edit. */
    default void correct(T value) {
        write(value);
    }

    /** What the user's edit of one value would have made of another. */
    default T rebase(T base, T edited, T other) {
        return edited;
    }

    /** Tells whether the user is in the middle of one edit, such as a drag or an input method's composition. */
    default boolean isBusy() {
        return false;
    }

    /** Tells whether this is a text that the user's keys go to. */
    default boolean isTypedIn() {
        return false;
    }

    /** Tells whether the user's value may stand for now, although the reducer made this of it. */
    default boolean tolerates(T answer) {
        return false;
    }

    static <T extends @Nullable Object> Editor<T> of(Supplier<? extends T> read, Consumer<? super T> write) {
        return new Editor<T>() {
            @Override
            public T read() {
                return read.get();
            }

            @Override
            public void write(T value) {
                write.accept(value);
            }
        };
    }
}
