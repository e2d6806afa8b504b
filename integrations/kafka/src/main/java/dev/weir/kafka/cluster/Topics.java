package dev.weir.kafka.cluster;

import dev.weir.kafka.log.LogFault;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** A store's two topics, as their administrator sees them. Every call blocks, and any thread may make it. */
public final class Topics implements AutoCloseable {
    /** What Kafka puts around a record's value, with room for a chunk's key. */
    private static final int FRAME_BYTES = 256;

    private final Admin admin;
    private final Address address;
    private final ClientSettings client;
    private final Duration timeout;

    /**
     * What a look at a topic has found.
     *
     * @param maxBytes the longest value that a record may have
     * @param danger a setting that could lose data, with the remedy
     */
    public record Findings(String id, long maxBytes, Option<String> danger) {}

    public Topics(ClientSettings client, Address address, Duration timeout) {
        this.admin = Admin.create(client.admin());
        this.address = address;
        this.client = client;
        this.timeout = timeout;
    }

    /** Creates the topic if it is missing, and throws unless it is safe. */
    public Findings ensure(TopicPartition place) {
        Findings findings = findOrCreate(place);
        if (findings.danger().isDefined()) {
            throw new LogFault(findings.danger().get());
        }
        return findings;
    }

    public Findings findOrCreate(TopicPartition place) {
        if (findId(place).isEmpty()) {
            try {
                await(admin.createTopics(List.of(TopicRules.newTopic(place.topic(), address.partitions(), brokers())))
                        .all());
            } catch (TopicExistsException another) {
                // Another replica was quicker.
            }
        }
        int partitions =
                Waiting.retrying(timeout, () -> describe(place)).partitions().size();
        if (address.partitions() > 1 && partitions != address.partitions()) {
            throw new LogFault(
                    ("the topic '%s' has %s partitions, and not %s, so a key may belong to another store. Give"
                                    + " partition() the topic's number, or use another topic.")
                            .formatted(place.topic(), partitions, address.partitions()));
        }
        return Waiting.retrying(timeout, () -> inspect(place));
    }

    /** Those that are away count too, or a topic that is made just then would keep too few copies for ever. */
    private int brokers() {
        try {
            return await(admin.describeCluster(new DescribeClusterOptions().includeFencedBrokers(true))
                            .nodes())
                    .size();
        } catch (UnsupportedVersionException beforeKafka4) {
            return await(admin.describeCluster().nodes()).size();
        }
    }

    public Findings inspect(TopicPartition place) {
        TopicDescription description = describe(place);
        if (description.partitions().size() <= place.partition()) {
            throw new UnknownTopicOrPartitionException("no such partition");
        }
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, place.topic());
        Config config = Objects.requireNonNull(
                await(admin.describeConfigs(List.of(resource)).all()).get(resource));
        int copies = description.partitions().get(place.partition()).replicas().size();
        String brokersLimit = valueOf(config, "max.message.bytes");
        long limit = Math.min(
                client.maxRequestBytes(), brokersLimit.isEmpty() ? Long.MAX_VALUE : Long.parseLong(brokersLimit));
        return new Findings(
                description.topicId().toString(),
                Math.max(0, limit - FRAME_BYTES),
                TopicRules.dangerIn(place.topic(), copies, name -> valueOf(config, name)));
    }

    private static String valueOf(Config config, String name) {
        return Option.of(config.get(name))
                .flatMap((ConfigEntry entry) -> Option.of(entry.value()))
                .getOrElse("");
    }

    /** A topic that is created again gets another. */
    public String idOf(TopicPartition place) {
        return describe(place).topicId().toString();
    }

    public Option<String> findId(TopicPartition place) {
        try {
            return Option.some(idOf(place));
        } catch (UnknownTopicOrPartitionException missing) {
            return Option.none();
        }
    }

    private TopicDescription describe(TopicPartition place) {
        return Objects.requireNonNull(
                await(admin.describeTopics(List.of(place.topic())).allTopicNames())
                        .get(place.topic()));
    }

    public long startOf(TopicPartition place) {
        return offset(place, OffsetSpec.earliest());
    }

    /** A leader that has just been deposed may name too early an end, so this proves nothing about being up to date. */
    public long endOf(TopicPartition place) {
        return offset(place, OffsetSpec.latest());
    }

    private long offset(TopicPartition place, OffsetSpec which) {
        return await(admin.listOffsets(Map.of(place, which)).partitionResult(place))
                .offset();
    }

    public void deleteBefore(TopicPartition place, long offset) {
        await(admin.deleteRecords(Map.of(place, RecordsToDelete.beforeOffset(offset)))
                .all());
    }

    private <T> T await(Future<T> answer) {
        return Waiting.await(answer, timeout);
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
