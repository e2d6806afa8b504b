import org.jspecify.annotations.NullMarked;

/** Binds Swing's widgets to a store. */
@NullMarked
module dev.weir.swing {
    requires transitive dev.weir.store;
    requires transitive java.desktop;

    exports dev.weir.swing;
}
