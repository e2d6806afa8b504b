package dev.weir.examples.board;

/**
 * What a client posts. The client picks a task's id, so that sending an action twice does no more than sending it once.
 */
sealed interface Action {
    record Add(String id, String text, Column column) implements Action {}

    record Move(String id, Column column) implements Action {}

    record Rename(String id, String text) implements Action {}

    record Remove(String id) implements Action {}
}
