package dev.weir.kafka.replica;

import dev.weir.kafka.cluster.Address;
import dev.weir.kafka.cluster.Appender;
import dev.weir.kafka.cluster.Chunks;
import dev.weir.kafka.cluster.ClientSettings;
import dev.weir.kafka.cluster.Ids;
import dev.weir.kafka.cluster.Topics;
import dev.weir.kafka.log.Entry;
import dev.weir.kafka.log.EntryFormat;
import dev.weir.kafka.log.LogFault;
import dev.weir.kafka.log.Standing;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** What all parts of one replica share: its name, its topics and its way into the log. Any thread may use it. */
final class Connection implements AutoCloseable {
    final String replica = Ids.random();
    final ClientSettings client;
    final Address address;
    final Duration timeout;
    final Topics topics;
    final String logId;
    final Chunks chunks;
    final Appender appender;

    private final AtomicLong numbers = new AtomicLong();

    /** The longest record that the log takes, as far as is known. */
    volatile long maxBytes;

    Connection(ReplicaSettings<?, ?> settings) {
        client = settings.client();
        address = settings.address();
        timeout = settings.limits().timeout();
        topics = new Topics(client, address, timeout);
        try {
            Topics.Findings log = topics.findOrCreate(address.log());
            logId = log.id();
            maxBytes = log.maxBytes();
            chunks = new Chunks(topics, address.snapshots(), logId, timeout);
            if (log.danger().isDefined()) {
                // A broker makes a deleted topic again when a producer asks for it, with its own settings.
                if (topics.findId(address.snapshots()).isDefined()) {
                    chunks.requireNoneOfAnotherLog(client);
                }
                throw new LogFault(log.danger().get());
            }
            topics.ensure(address.snapshots());
            appender = new Appender(client);
        } catch (RuntimeException | Error failure) {
            topics.close();
            throw failure;
        }
    }

    Entry newEntry(Standing base, long turnMillis, boolean wantsTurn, Entry.Body body) {
        return new Entry(logId, replica, numbers.incrementAndGet(), base, turnMillis, wantsTurn, body);
    }

    /** Blocks until the entry is in the log, and gives its offset. */
    long append(Entry entry) {
        return appender.append(address.log(), null, EntryFormat.write(entry), timeout);
    }

    void requireSameLog() {
        if (!topics.idOf(address.log()).equals(logId)) {
            throw LogFault.recreated();
        }
    }

    Thread newThread(String job, Runnable work) {
        Thread thread = new Thread(null, work, "weir-kafka-" + job + "-" + address.log(), 0, false);
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public void close() {
        try (topics) {
            appender.close();
        }
    }
}
