package dev.weir.kafka.cluster;

import dev.weir.kafka.KafkaStoreException;
import dev.weir.kafka.log.LogFault;
import dev.weir.selectors.support.Require;
import java.util.regex.Pattern;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Where a store lives, and how messages name it. */
public record Address(String topic, int partition, int partitions) {
    private static final String SNAPSHOTS = "-snapshots";
    private static final Pattern LEGAL = Pattern.compile("(?!\\.{1,2}$)[a-zA-Z0-9._-]{1,239}");

    public Address {
        if (!LEGAL.matcher(Require.notNull(topic, "KafkaStore", "the topic")).matches()) {
            throw new IllegalArgumentException(
                    "KafkaStore: Kafka cannot take the topic's name. Use 1 to 239 ASCII letters, digits, '.', '_' and '-'.");
        }
        if (partition < 0 || partition >= partitions) {
            throw new IllegalArgumentException("partition: there is no partition %s among %s. Count them from 0."
                    .formatted(partition, partitions));
        }
    }

    public TopicPartition log() {
        return new TopicPartition(topic, partition);
    }

    public TopicPartition snapshots() {
        return new TopicPartition(topic + SNAPSHOTS, partition);
    }

    public KafkaStoreException failure(String operation, Throwable failure) {
        Throwable cause = failure instanceof LogFault ? failure.getCause() : failure;
        return new KafkaStoreException(operation + " " + this + ": " + explain(failure), cause);
    }

    /** The cause and the remedy. */
    public static String explain(Throwable failure) {
        String told = String.valueOf(failure.getMessage());
        if (failure instanceof LogFault) {
            return told;
        }
        if (failure instanceof InterruptException) {
            return "the thread was interrupted. Try again on one that is not.";
        }
        if (failure instanceof AuthenticationException) {
            return "the brokers refused the login (" + told + "). Check the TLS and SASL settings.";
        }
        if (failure instanceof AuthorizationException) {
            return "the brokers refused access (" + told + "). Allow Describe, DescribeConfigs, Create, Read, Write and"
                    + " Delete on both of the store's topics.";
        }
        if (failure instanceof UnknownTopicOrPartitionException) {
            return "the brokers do not know the topic. If it was deleted, its state is gone." + LogFault.START_ANEW;
        }
        if (failure instanceof RetriableException) {
            return "the brokers do not answer in time (" + told + "). Check that enough of them are running, and"
                    + " bootstrap.servers and security.protocol.";
        }
        if (failure instanceof KafkaException) {
            Throwable cause = failure.getCause();
            return "Kafka's client failed (" + told + (cause == null ? "" : ": " + cause.getMessage())
                    + "). Check the client settings.";
        }
        return "it failed with " + failure.getClass().getName() + ". See the cause.";
    }

    @Override
    public String toString() {
        return "'" + topic + "'" + (partitions == 1 ? "" : ", partition " + partition);
    }
}
