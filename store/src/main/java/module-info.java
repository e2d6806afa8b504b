import org.jspecify.annotations.NullMarked;

/** A thread-safe Redux store that delivers its state as ordered Reactor streams. */
@NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this one.
module dev.weir.store {
    requires transitive dev.weir.selectors;

    exports dev.weir.store;
    exports dev.weir.store.core to
            dev.weir.testkit,
            dev.weir.kafka;
    exports dev.weir.store.feed to
            dev.weir.query;
    exports dev.weir.store.probe to
            dev.weir.devtools,
            dev.weir.spring;
    exports dev.weir.store.ui to
            dev.weir.swing,
            dev.weir.javafx;
    exports dev.weir.store.structure to
            dev.weir.testkit,
            dev.weir.devtools;
}
