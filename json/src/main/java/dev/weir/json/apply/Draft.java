package dev.weir.json.apply;

/** An object or a collection that operations are changing. It is built once, so no constructor sees it half changed. */
interface Draft {
    Slot child(Step step);

    default void add(Step step, Content content) {
        throw new Unreachable();
    }

    default void remove(Step step) {
        throw new Unreachable();
    }

    Object build();
}
