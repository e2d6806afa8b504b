package dev.weir.query.typed;

import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.Region;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import dev.weir.query.engine.Engine;
import dev.weir.query.engine.Fetch;
import dev.weir.query.engine.Sponsorship;
import dev.weir.selectors.support.Erased;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/**
 * Gathers the lookups of one query into requests for several ids. Each lookup is a fetch of its own to the cache, which
 * began before the request did, so the order of events needs to know nothing of batches. The batcher's own lock guards
 * them, and nothing of the user's runs under it.
 */
final class Batcher<K, V> {
    /** The batches that still take lookups, by the era of the partition that those belong to. */
    private final Map<Object, Batch> open = new HashMap<>();

    private final Engine engine;
    private final Region query;
    private final DefaultType<K, V> type;
    private final Function<List<K>, Mono<Iterable<? extends V>>> fetch;

    private static final class Member<V> {
        final Slot id;
        final MonoSink<V> sink;
        final ContextView context;

        Member(Slot id, MonoSink<V> sink) {
            this.id = id;
            this.sink = sink;
            this.context = sink.contextView();
        }
    }

    private final class Batch {
        final Object era;
        final Set<Member<V>> members = new LinkedHashSet<>();
        final Disposable.Swap timer = Disposables.swap();
        final Disposable.Composite requests = Disposables.composite();

        /** That of the first member who still waits. */
        volatile ContextView context = Context.empty();

        Batch(Object era) {
            this.era = era;
        }

        void findSponsor() {
            context = members.iterator().next().context;
        }
    }

    Batcher(Engine engine, Region query, DefaultType<K, V> type, Function<List<K>, Mono<Iterable<? extends V>>> fetch) {
        this.engine = engine;
        this.query = query;
        this.type = type;
        this.fetch = fetch;
    }

    Mono<V> lookUp(Source.Plan plan) {
        // A lookup that bypasses the cache shares nothing.
        Object era = Objects.requireNonNullElseGet(plan.era(), Object::new);
        Slot id = type.slotOfId(Erased.cast(plan.parameter()));
        return Mono.create(sink -> join(new Member<>(id, sink), era, plan.era() == null));
    }

    private void join(Member<V> member, Object era, boolean alone) {
        CacheSettings.Batching batching = query.options.batching();
        Batch batch;
        int size;
        boolean full;
        synchronized (this) {
            batch = open.computeIfAbsent(era, Batch::new);
            batch.members.add(member);
            batch.findSponsor();
            size = batch.members.size();
            full = (alone || size >= batching.maxIds()) && open.remove(era, batch);
        }
        member.sink.onCancel(() -> leave(batch, member));
        if (full) {
            send(batch);
        } else if (size == 1) {
            sendLater(batch, batching.window());
        }
    }

    private void sendLater(Batch batch, Duration window) {
        try {
            Runnable due = () -> {
                if (close(batch)) {
                    send(batch);
                }
            };
            long nanos = TimeUnit.NANOSECONDS.convert(window);
            batch.timer.update(query.options.timer().schedule(due, nanos, TimeUnit.NANOSECONDS));
        } catch (RuntimeException rejection) {
            close(batch);
            fail(batch, rejection);
        }
    }

    private synchronized boolean close(Batch batch) {
        return open.remove(batch.era, batch);
    }

    private synchronized List<Member<V>> membersOf(Batch batch) {
        return List.copyOf(batch.members);
    }

    private void leave(Batch batch, Member<V> member) {
        synchronized (this) {
            batch.members.remove(member);
            if (!batch.members.isEmpty()) {
                batch.findSponsor();
                return;
            }
            close(batch);
        }
        batch.timer.dispose();
        batch.requests.dispose();
    }

    private void send(Batch batch) {
        List<Member<V>> members = membersOf(batch);
        if (members.isEmpty()) {
            return;
        }
        List<K> ids = members.stream()
                .map(member -> member.id)
                .distinct()
                .map(id -> Erased.<K>cast(id.key))
                .toList();
        List<Fetch> served = members.stream()
                .flatMap(member -> engine.enclosing(member.context).fetches().stream())
                .toList();
        Sponsorship sponsorship = new Sponsorship(engine, () -> batch.context);
        try {
            batch.requests.add(fetch.apply(ids)
                    .map(this::byId)
                    .defaultIfEmpty(Map.of())
                    .subscribe(
                            found -> membersOf(batch).forEach(member -> member.sink.success(found.get(member.id))),
                            failure -> {
                                if (sponsorship.hasChangedHands()) {
                                    // It may have failed only because that user has signed out.
                                    send(batch);
                                } else {
                                    fail(batch, failure);
                                }
                            },
                            null,
                            sponsorship.contextFor(served)));
        } catch (Throwable fatal) {
            fail(batch, fatal);
        }
    }

    private Map<Slot, V> byId(Iterable<? extends V> entities) {
        Map<Slot, V> found = new HashMap<>();
        entities.forEach(entity -> found.put(type.slotOf(entity), entity));
        return found;
    }

    private void fail(Batch batch, Throwable failure) {
        membersOf(batch).forEach(member -> member.sink.error(failure));
    }
}
