import org.jspecify.annotations.NullMarked;

/** Scripted tests of a store and its effects, under virtual time. */
@NullMarked
@SuppressWarnings("requires-automatic") // Reactor's test library has no module descriptor.
module dev.weir.testkit {
    requires transitive dev.weir.store;
    requires reactor.test;

    exports dev.weir.testkit;
}
