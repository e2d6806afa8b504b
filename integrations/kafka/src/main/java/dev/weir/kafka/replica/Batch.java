package dev.weir.kafka.replica;

import dev.weir.store.core.Offer;
import dev.weir.store.core.Rehearsal;
import dev.weir.store.core.Replica;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** Waiting submissions, reduced one after the other from one state. Their verdicts hold only if that state is the newest. */
final class Batch<S, A> {
    private static final int MAX_SIZE = 2_048;
    private static final long MAX_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    final List<Item<S, A>> items = new ArrayList<>();
    final S before;

    record Item<S, A>(Request<A> request, Offer<A> offer, Rehearsal<S, A> rehearsal) {}

    Batch(S before) {
        this.before = before;
    }

    S after() {
        return items.isEmpty()
                ? before
                : items.get(items.size() - 1).rehearsal().after();
    }

    void fill(Deque<Request<A>> queue, Replica<S, A> replica, Requests<A> requests) {
        long start = System.nanoTime();
        while (!queue.isEmpty()
                && items.size() < MAX_SIZE
                && (items.isEmpty() || System.nanoTime() - start < MAX_NANOS)) {
            Offer<A> offer = Objects.requireNonNull(queue.getFirst().offer);
            // Whether it is still wanted shows only once the earlier ones are committed.
            if (offer.isOutput() && items.stream().anyMatch(earlier -> offer.yieldsTo(earlier.offer()))) {
                return;
            }
            Request<A> request = queue.removeFirst();
            if (!offer.isWanted()) {
                requests.answer(request, null);
            } else if (request.take()) {
                items.add(rehearse(request, offer, replica));
            }
        }
    }

    private Item<S, A> rehearse(Request<A> request, Offer<A> offer, Replica<S, A> replica) {
        Rehearsal<S, A> rehearsal = replica.rehearse(after(), offer);
        // Kafka's clients refuse to work on a thread that the reducer has left interrupted.
        Thread.interrupted();
        if (rehearsal.failure() != null) {
            request.release();
        }
        return new Item<>(request, offer, rehearsal);
    }

    /** Puts all but the first few back at the head of the queue. */
    void cutTo(int size, Deque<Request<A>> queue) {
        while (items.size() > size) {
            Request<A> request = items.remove(items.size() - 1).request();
            request.release();
            queue.addFirst(request);
        }
    }

    /** Commits an accepted batch, and only then answers. */
    void commit(Replica<S, A> replica, Requests<A> requests) {
        items.forEach(item -> replica.conclude(item.offer(), item.rehearsal()));
        requests.answerAll(items, Item::request, item -> item.rehearsal().failure());
    }
}
