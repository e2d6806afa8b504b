package dev.weir.examples.board;

enum Column {
    TODO,
    DOING,
    DONE
}
