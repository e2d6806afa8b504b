package dev.weir.kafka.replica;

import dev.weir.kafka.log.Entry;
import dev.weir.kafka.log.EntryFormat;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A record that has been read from the log.
 *
 * @param entry null if no replica of this store has written it
 */
record Logged(long offset, Optional<Integer> epoch, long timestamp, int bytes, @Nullable Entry entry) {

    static Logged of(ConsumerRecord<String, byte[]> record, String logId) {
        Entry entry = EntryFormat.read(record.value(), record.offset());
        return new Logged(
                record.offset(),
                record.leaderEpoch(),
                record.timestamp(),
                record.serializedValueSize(),
                entry != null && entry.topic().equals(logId) ? entry : null);
    }

    static String describeForeign(long offset) {
        return "the record at offset " + offset + " is foreign: no replica of this store wrote it.";
    }
}
