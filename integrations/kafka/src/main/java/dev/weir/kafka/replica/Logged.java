package dev.weir.kafka.replica;

import dev.weir.kafka.log.Entry;
import dev.weir.kafka.log.EntryFormat;
import dev.weir.kafka.log.LogFault;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A record that has been read from the log.
 *
 * @param entry null if no replica of this store has written it
 */
record Logged(
        long offset,
        Optional<Integer> epoch,
        long timestamp,
        int bytes,
        @Nullable Entry entry) {

    static Logged of(ConsumerRecord<String, byte[]> record, String logId) {
        return of(record, EntryFormat.read(record.value(), logId, record.offset()));
    }

    static Logged of(ConsumerRecord<String, byte[]> record, @Nullable Entry entry) {
        return new Logged(
                record.offset(), record.leaderEpoch(), record.timestamp(), record.serializedValueSize(), entry);
    }

    static LogFault topicInUse(long offset) {
        return new LogFault(describeForeign(offset)
                + " The topic holds no store, but is in use. Give the store a topic of its own.");
    }

    static String describeForeign(long offset) {
        return "the record at offset " + offset + " is foreign: no replica of this store wrote it.";
    }
}
