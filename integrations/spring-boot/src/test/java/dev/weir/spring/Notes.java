package dev.weir.spring;

import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import java.util.function.UnaryOperator;

/** A small state, whose actions are edits. */
record Notes(String title, Entities<Integer, String> rows) {
    static final Notes EMPTY = new Notes("", Entities.empty());

    interface Edit extends UnaryOperator<Notes> {}

    record Retitle(String title) implements Edit {
        @Override
        public Notes apply(Notes notes) {
            return new Notes(title, notes.rows);
        }
    }

    static Edit rows(UnaryOperator<Entities<Integer, String>> edit) {
        return notes -> new Notes(notes.title, edit.apply(notes.rows));
    }

    static Store.Builder<Notes, Edit> store() {
        return Store.builder(EMPTY, (Notes notes, Edit edit) -> edit.apply(notes));
    }
}
