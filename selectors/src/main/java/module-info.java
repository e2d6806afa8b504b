import org.jspecify.annotations.NullMarked;

/** Memoized, keyed, weak and incremental selectors over any publisher of immutable states. */
@NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this module.
module dev.weir.selectors {
    requires transitive io.vavr;
    requires transitive org.reactivestreams;
    requires transitive reactor.core;
    requires static transitive org.jspecify;

    exports dev.weir.selectors;
    exports dev.weir.selectors.equality to
            dev.weir.store,
            dev.weir.json,
            dev.weir.devtools;
    exports dev.weir.selectors.graph to
            dev.weir.store,
            dev.weir.testkit,
            dev.weir.devtools;
    exports dev.weir.selectors.sorting to
            dev.weir.store,
            dev.weir.swing,
            dev.weir.javafx;
    exports dev.weir.selectors.support to
            dev.weir.swing,
            dev.weir.javafx,
            dev.weir.kafka,
            dev.weir.store,
            dev.weir.query,
            dev.weir.testkit,
            dev.weir.json,
            dev.weir.persistence,
            dev.weir.devtools,
            dev.weir.spring;
    exports dev.weir.selectors.weak to
            dev.weir.spring;
}
