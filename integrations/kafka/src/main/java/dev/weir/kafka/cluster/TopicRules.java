package dev.weir.kafka.cluster;

import io.vavr.control.Option;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.admin.NewTopic;

/** The settings under which Kafka loses nothing that it has acknowledged. */
final class TopicRules {
    private static final int COPIES = 3;

    /** Kafka frees the disk a whole segment at a time, and its own are of a gigabyte. */
    private static final int SEGMENT_BYTES = 64 << 20;

    private static final io.vavr.collection.Map<String, String> REQUIRED = io.vavr.collection.LinkedHashMap.of(
            "cleanup.policy", "delete",
            "retention.ms", "-1",
            "retention.bytes", "-1",
            "unclean.leader.election.enable", "false");

    private TopicRules() {}

    static NewTopic newTopic(String name, int partitions, int brokers) {
        int copies = Math.max(1, Math.min(COPIES, brokers));
        Map<String, String> settings = REQUIRED.put("min.insync.replicas", copies == 1 ? "1" : "2")
                .put("segment.bytes", Integer.toString(SEGMENT_BYTES))
                .toJavaMap();
        return new NewTopic(name, partitions, (short) copies).configs(settings);
    }

    /** What is wrong, with the remedy. The function gives an empty text for a setting that the brokers do not have. */
    static Option<String> dangerIn(String topic, int copies, UnaryOperator<String> settings) {
        var wrong = REQUIRED.filter((name, wanted) ->
                !settings.apply(name).isEmpty() && !settings.apply(name).equals(wanted));
        if (copies > 1 && settings.apply("min.insync.replicas").equals("1")) {
            wrong = wrong.put("min.insync.replicas", "2");
        }
        if (wrong.isEmpty()) {
            return Option.none();
        }
        return Option.some("the topic '%s' has %s, so Kafka could lose acknowledged changes. Set %s on it."
                .formatted(
                        topic,
                        wrong.map(each -> each._1() + "=" + settings.apply(each._1()))
                                .mkString(" and "),
                        wrong.map(each -> each._1() + "=" + each._2()).mkString(" and ")));
    }
}
