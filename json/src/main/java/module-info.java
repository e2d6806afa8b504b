import org.jspecify.annotations.NullMarked;

/** State and actions to JSON and back, and the patch between two states. */
@NullMarked
@SuppressWarnings("module") // The modules named below are compiled after this module.
module dev.weir.json {
    requires transitive dev.weir.selectors;
    requires transitive tools.jackson.databind;

    exports dev.weir.json;
    exports dev.weir.json.binding to
            dev.weir.devtools;
    exports dev.weir.json.classpath to
            dev.weir.kafka,
            dev.weir.persistence,
            dev.weir.devtools;
    exports dev.weir.json.stored to
            dev.weir.kafka,
            dev.weir.persistence,
            dev.weir.devtools;
    exports dev.weir.json.files to
            dev.weir.persistence,
            dev.weir.devtools;
    exports dev.weir.json.text to
            dev.weir.kafka,
            dev.weir.persistence,
            dev.weir.devtools;
}
