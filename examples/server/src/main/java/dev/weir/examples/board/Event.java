package dev.weir.examples.board;

/** What a stream sends: the whole of one view, as JSON. */
interface Event {
    /** An event replaces the last one of its topic. */
    Object topic();
}
