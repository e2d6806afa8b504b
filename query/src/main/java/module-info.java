import org.jspecify.annotations.NullMarked;

/** A normalized cache of remote requests. */
@NullMarked
@SuppressWarnings("module") // The module named below is compiled after this module.
module dev.weir.query {
    requires transitive dev.weir.store;

    exports dev.weir.query;
    exports dev.weir.query.inspection to
            dev.weir.devtools;
}
