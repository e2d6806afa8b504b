package dev.weir.kafka.replica;

import dev.weir.json.StateJsonException;
import dev.weir.json.stored.StoredJson;
import dev.weir.kafka.cluster.Waiting;
import dev.weir.kafka.log.Entry;
import dev.weir.kafka.log.EntryFormat;
import dev.weir.kafka.log.LogFault;
import dev.weir.store.core.Replica;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * Turns waiting requests into records, and what becomes of those into answers. Only the replica's thread uses it.
 *
 * <p>One record is in flight at a time, with everything that was waiting. It is sent again, byte for byte, until the log shows
 * what became of it, and its actions are reduced again only once it can no longer be accepted. So none applies twice.
 * Refusals and actions that change nothing go the same way, and so does a catch-up: only a record that the brokers have
 * replicated proves that nothing newer was acknowledged, since a deposed leader still answers questions.
 */
final class Proposer<S, A> {
    /** The others wait for a replica this many times as long as its last round took. */
    private static final int TURN_FACTOR = 4;

    private static final long MIN_TURN_MILLIS = 200;
    private static final long MAX_TURN_MILLIS = 10_000;

    private final Deque<Request<A>> submissions = new ArrayDeque<>();
    private final List<Request<A>> catchUps = new ArrayList<>();
    private final Connection connection;
    private final StoredJson<S> json;
    private final Replica<S, A> replica;
    private final Requests<A> requests;

    private @Nullable Flight<S, A> flight;
    private long roundNanos;
    private final AtomicLong conflicts = new AtomicLong();
    private volatile long revision;

    Proposer(Connection connection, StoredJson<S> json, Replica<S, A> replica, Requests<A> requests, long revision) {
        this.revision = revision;
        this.connection = connection;
        this.json = json;
        this.replica = replica;
        this.requests = requests;
    }

    long conflicts() {
        return conflicts.get();
    }

    /** That of the store's state. Any thread may ask. */
    long revision() {
        return revision;
    }

    /** Otherwise a new request can only join those that wait already, and need not wake the thread. */
    boolean isIdle() {
        return flight == null && submissions.isEmpty();
    }

    /** Why the record in flight is overdue, if it is. */
    @Nullable
    Throwable trouble() {
        if (flight == null || System.nanoTime() - flight.sent < Heartbeat.PATIENCE.toNanos()) {
            return null;
        }
        Throwable failure = flight.lastFailure();
        return failure != null ? failure : Waiting.silence(Heartbeat.PATIENCE);
    }

    /** Sends what is due, and tells how long there is nothing to do unless a record or a request comes. */
    long step(Follower<S> follower, boolean maySend) {
        collect();
        if (flight != null) {
            tend(flight, follower, maySend);
        }
        if (!maySend || trouble() != null) {
            submissions.removeIf(Request::isAnswered);
            catchUps.removeIf(Request::isAnswered);
        }
        if (flight != null || !maySend) {
            return Long.MAX_VALUE;
        }
        long start = System.nanoTime();
        long wait = follower.turns.nanosToWait(connection.replica, start);
        if (wait == 0) {
            propose(follower, start);
        }
        boolean wantsTurn = !submissions.isEmpty();
        boolean isLineWrong = wantsTurn
                ? wait > 0 && !follower.turns.has(connection.replica)
                : follower.turns.isFirst(connection.replica);
        if (flight == null && (isLineWrong || !catchUps.isEmpty())) {
            Entry sync = entryOf(new Entry.Sync(), wantsTurn, follower, start);
            launch(sync, EntryFormat.write(sync), new Batch<>(follower.state()), start);
        }
        return flight == null && wantsTurn ? wait : Long.MAX_VALUE;
    }

    private void collect() {
        for (Request<A> request = requests.poll(); request != null; request = requests.poll()) {
            (request.offer == null ? catchUps : submissions).add(request);
        }
    }

    private void propose(Follower<S> follower, long start) {
        Batch<S, A> batch = new Batch<>(follower.state());
        try {
            batch.fill(submissions, replica, requests);
            while (!batch.items.isEmpty()) {
                LogFault unfit = tryToLaunch(batch, follower, start);
                if (unfit == null) {
                    return;
                }
                Request<A> first = batch.items.get(0).request();
                batch.cutTo(batch.items.size() / 2, submissions);
                if (batch.items.isEmpty()) {
                    requests.giveUp(first, unfit);
                }
            }
        } finally {
            if (flight == null) {
                batch.cutTo(0, submissions);
            }
        }
    }

    private @Nullable LogFault tryToLaunch(Batch<S, A> batch, Follower<S> follower, long start) {
        long limit = connection.maxBytes;
        // Its callers will likely be back, and asking now saves a record.
        boolean isContended = follower.turns.hasOtherThan(connection.replica);
        try {
            // The limit of a diff is only about right.
            Entry entry = json.diff(batch.before, batch.after(), 2 * limit)
                    .map(patch -> entryOf(new Entry.Change(patch), isContended, follower, start))
                    .getOrNull();
            byte[] bytes = entry == null ? null : EntryFormat.write(entry);
            if (entry == null || bytes == null || bytes.length > limit) {
                return new LogFault(
                        "its change is too large for a record, where the limit is " + limit + " bytes. Submit it in"
                                + " parts, or raise both the topic's max.message.bytes and the client's max.request.size.");
            }
            launch(entry, bytes, batch, start);
            return null;
        } catch (StateJsonException unwritable) {
            return new LogFault("the new state has no exact JSON form: " + unwritable.getMessage(), unwritable);
        }
    }

    private Entry entryOf(Entry.Body body, boolean wantsTurn, Follower<S> follower, long start) {
        long millis = TURN_FACTOR * TimeUnit.NANOSECONDS.toMillis(roundNanos + System.nanoTime() - start);
        return connection.newEntry(
                follower.standing(), Math.max(MIN_TURN_MILLIS, Math.min(MAX_TURN_MILLIS, millis)), wantsTurn, body);
    }

    private void launch(Entry entry, byte[] bytes, Batch<S, A> batch, long start) {
        flight = new Flight<>(entry, bytes, batch, List.copyOf(catchUps), start);
        catchUps.clear();
        flight.send(connection);
    }

    private void tend(Flight<S, A> sent, Follower<S> follower, boolean maySend) {
        Throwable failure = sent.failure();
        if (failure == null) {
            if (sent.offset() < follower.position()) {
                connection.requireSameLog();
                throw LogFault.truncated(follower.position(), null);
            }
        } else if (failure instanceof RecordTooLargeException && !sent.wasResent()) {
            // The topic's limit has been lowered.
            connection.maxBytes = sent.bytes.length / 2;
            withdraw(sent);
        } else if (sent.batch.items.isEmpty()) {
            if (sent.hasRested()) {
                withdraw(sent);
            }
        } else if (maySend && sent.hasRested()) {
            sent.send(connection);
        }
    }

    private void withdraw(Flight<S, A> sent) {
        sent.batch.cutTo(0, submissions);
        catchUps.addAll(sent.catchUps);
        flight = null;
    }

    /** The record in flight need not be parsed. */
    Logged read(ConsumerRecord<String, byte[]> record) {
        return flight != null && Arrays.equals(flight.bytes, record.value())
                ? Logged.of(record, flight.entry)
                : Logged.of(record, connection.logId);
    }

    /** Moves the follower past the record, and the store with it. */
    void follow(Follower<S> follower, Logged record) {
        Flight<S, A> sent = flight;
        boolean isOwn = sent != null && sent.is(record.entry());
        boolean isAccepted;
        try {
            isAccepted = follower.follow(record, sent != null && isOwn ? sent.batch.after() : null);
        } finally {
            // Also if this replica cannot follow the winner, as after an upgrade.
            if (sent != null && !isOwn && follower.standing().revision() != revision && !sent.batch.items.isEmpty()) {
                conflicts.incrementAndGet();
                sent.batch.cutTo(0, submissions);
            }
        }
        boolean hasChanged = follower.standing().revision() != revision;
        revision = follower.standing().revision();
        if (sent != null && isOwn) {
            if (isAccepted) {
                sent.batch.commit(replica, requests);
                roundNanos = System.nanoTime() - sent.start;
            }
            requests.answerAll(sent.catchUps, request -> request, request -> null);
            flight = null;
        } else if (hasChanged) {
            replica.replace(follower.state());
        }
    }

    /** The follower has jumped to a snapshot, past records that may have decided the one in flight. */
    void onJump(Follower<S> follower, LogFault reason) {
        revision = follower.standing().revision();
        Flight<S, A> sent = flight;
        if (sent == null) {
            return;
        }
        if (sent.entry.base().revision() == follower.standing().revision()) {
            sent.send(connection);
        } else {
            sent.batch.items.forEach(item -> requests.giveUp(item.request(), reason));
            withdraw(sent);
        }
    }

    /** Whether a caller still waits. Effects are cancelled by closing, so their output does not count. */
    boolean hasCallers() {
        collect();
        return flight != null
                || catchUps.stream().anyMatch(request -> !request.isAnswered())
                || submissions.stream().anyMatch(request -> !request.isAnswered() && !request.isOutput());
    }

    /** Answers everybody. */
    void end(Throwable reason) {
        collect();
        List<Request<A>> all = new ArrayList<>(submissions);
        all.addAll(catchUps);
        if (flight != null) {
            flight.batch.items.forEach(item -> all.add(item.request()));
            all.addAll(flight.catchUps);
        }
        all.forEach(request -> requests.giveUp(request, reason));
        submissions.clear();
        catchUps.clear();
        flight = null;
    }
}
