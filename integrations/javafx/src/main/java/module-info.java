import org.jspecify.annotations.NullMarked;

/** Binds JavaFX's controls to a store. */
@NullMarked
module dev.weir.javafx {
    requires transitive dev.weir.store;
    requires transitive javafx.controls;

    exports dev.weir.javafx;
}
