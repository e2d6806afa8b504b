import org.jspecify.annotations.NullMarked;

/** A normalized cache of remote requests. */
@NullMarked
module dev.weir.query {
    requires transitive dev.weir.store;

    exports dev.weir.query;
}
