import org.jspecify.annotations.NullMarked;

/** One store on several machines, with Kafka as its log. */
@NullMarked
module dev.weir.kafka {
    requires transitive dev.weir.json;
    requires transitive dev.weir.store;
    requires kafka.clients;

    exports dev.weir.kafka;
}
