import org.jspecify.annotations.NullMarked;

/** A thread-safe Redux store that delivers its state as ordered Reactor streams. */
@NullMarked
module dev.weir.store {
    requires transitive dev.weir.selectors;

    exports dev.weir.store;
}
