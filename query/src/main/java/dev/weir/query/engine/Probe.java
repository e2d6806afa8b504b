package dev.weir.query.engine;

import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheStep;
import dev.weir.query.content.Condition;
import dev.weir.query.content.Entry;
import dev.weir.query.content.Region;
import dev.weir.query.content.Request;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import dev.weir.query.inspection.CacheProbe;
import dev.weir.query.inspection.RequestHandle;
import dev.weir.query.inspection.RequestReport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import reactor.util.context.Context;

/**
 * Reads a cache for a tool. It takes the lock once to list each partition and once for each report, so the application
 * never waits for a whole snapshot.
 */
public final class Probe implements CacheProbe {
    private final Engine engine;
    private final @Nullable Slot only;

    /** {@code only} is null for all partitions. */
    public Probe(Engine engine, @Nullable Slot only) {
        this.engine = engine;
        this.only = only;
        engine.isProbed = true;
    }

    private enum Group {
        ACTIVE,
        STORED,
        LOOKED_UP
    }

    private record Found(Handle handle, Partition partition, Group group, int number) {}

    @Override
    public Snapshot snapshot(int limit, Predicate<? super RequestHandle> filter) {
        if (limit < 0) {
            throw new IllegalArgumentException("snapshot: the limit is " + limit + ". Give 0 or more.");
        }
        TreeSet<Found> first = new TreeSet<>(Comparator.comparing(Found::group)
                .thenComparing(found -> found.handle.query())
                .thenComparingInt(Found::number));
        AtomicInteger total = new AtomicInteger();
        engine.partitions().forEach((key, partition) -> {
            if (only == null || only.equals(key)) {
                list(partition, (request, group) -> {
                    Handle handle = new Handle(engine, key, request);
                    if (filter.test(handle)) {
                        first.add(new Found(handle, partition, group, total.getAndIncrement()));
                    }
                    if (first.size() > limit) {
                        first.pollLast();
                    }
                });
            }
        });
        List<RequestReport> reports = first.stream()
                .map(found -> engine.look(step -> report(found.handle, found.partition, step)))
                // One may have gone since it was listed.
                .filter(report -> report.age() != null || report.status() != RequestReport.Status.DATA)
                .toList();
        return new Snapshot(reports, total.get());
    }

    private void list(Partition partition, BiConsumer<Request, Group> found) {
        List<Request> active = new ArrayList<>();
        List<Request> stored = new ArrayList<>();
        Map<Source, List<Slot>> lookedUp = engine.look(step -> {
            active.addAll(partition.watches.requests());
            active.addAll(partition.fetches.requests());
            active.addAll(partition.failures.requests());
            stored.addAll(partition.requests.stored());
            return partition.requests.lookedUp();
        });
        Set<Slot> seen = new HashSet<>();
        active.stream().filter(request -> seen.add(request.slot())).forEach(one -> found.accept(one, Group.ACTIVE));
        stored.stream().filter(request -> seen.add(request.slot())).forEach(one -> found.accept(one, Group.STORED));
        lookedUp.forEach((source, entities) -> entities.stream()
                .map(entity -> new Slot(source.region(), entity.key))
                .filter(slot -> !seen.contains(slot))
                .forEach(slot -> found.accept(Request.of(source, slot), Group.LOOKED_UP)));
    }

    private RequestReport report(Handle handle, Partition partition, CacheStep step) {
        Slot slot = handle.request.slot();
        Watch watch = partition.watches.of(slot);
        Entry entry = partition.lastEntryOf(handle.request, step);
        // A lookup by id has no entry once its entity has gone, which is no invalidation.
        boolean invalidated =
                handle.request.entity() == null && partition.requests.entryOf(handle.request, step) == null;
        Condition condition =
                entry == null ? Condition.NO_RESPONSE : Condition.of(entry, invalidated, partition.entities, step);
        return new RequestReport(
                handle,
                condition.staleness(),
                partition.fetches.isLoading(slot),
                condition.age(),
                watch == null ? 0 : watch.watchers.size(),
                condition.pendingEdits(),
                watch != null && watch.failure != null ? watch.failure : partition.failures.of(slot),
                watch != null || !engine.isPartitioned());
    }

    private record Handle(Engine engine, Slot key, Request request) implements RequestHandle {

        @Override
        public String query() {
            return request.query().name;
        }

        @Override
        public Object parameter() {
            return request.slot().key;
        }

        @Override
        public @Nullable Object partition() {
            return engine.isPartitioned() ? key.key : null;
        }

        @Override
        public List<Object> tags() {
            return request.tags().stream()
                    .filter(tag -> tag.region.kind == Region.Kind.NOTHING)
                    .map(tag -> tag.key)
                    .toList();
        }

        @Override
        public void invalidate() {
            engine.runEverywhere("invalidate", key, (partition, step) -> partition.invalidate(request, step));
        }

        @Override
        public boolean refetch() {
            AtomicBoolean begun = new AtomicBoolean();
            engine.runEverywhere("refetch", key, (partition, step) -> {
                Waiter watcher = partition.watches.latestWatcher(request.slot());
                if (watcher != null || !engine.isPartitioned()) {
                    Waiter sponsor = Objects.requireNonNullElse(watcher, Context::empty);
                    int pages = partition.pagesOf(request, step);
                    Fetch fetch = partition.fetches.begin(request, sponsor, CacheSettings.NONE, pages, null, step);
                    fetch.inBackground = watcher == null;
                    fetch.recency = Recency.POLL;
                    begun.set(true);
                }
            });
            return begun.get();
        }
    }
}
