import org.jspecify.annotations.NullMarked;

/** Time travel, a built-in inspector page, and a link to Redux DevTools. */
@NullMarked
module dev.weir.devtools {
    requires transitive dev.weir.json;
    requires transitive dev.weir.store;
    requires static dev.weir.query;
    requires java.net.http;
    requires jdk.httpserver;

    exports dev.weir.devtools;
}
