import org.jspecify.annotations.NullMarked;

/** Keeps a store's state on disk across restarts, crashes and upgrades. */
@NullMarked
module dev.weir.persistence {
    requires transitive dev.weir.json;
    requires transitive dev.weir.store;

    exports dev.weir.persistence;
}
