package dev.weir.query.engine;

import dev.weir.query.content.CacheRegion;
import dev.weir.query.content.CacheStep;
import dev.weir.query.content.RequestLedger;
import dev.weir.query.content.RequestLedger.Entry;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import dev.weir.query.content.Source.Resolved;
import dev.weir.selectors.Entities;
import dev.weir.selectors.Equality;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/**
 * The watched requests. An index from entities to the requests that list them means that a write finds its watchers
 * without looking at any others. The cache's lock guards it.
 */
final class Watches {
    private final Map<Slot, Watch> byRequest = new LinkedHashMap<>();
    private final Map<Slot, Set<Watch>> byEntity = new HashMap<>();
    private final RequestLedger requests;

    private Entities<Slot, Content.View> views = Entities.empty();

    static final class Watch {
        final Source source;
        final Slot request;
        int subscribers;

        /** The latest subscriber's, for the fetches that the watch starts by itself. */
        ContextView context = Context.empty();

        @Nullable
        Throwable failure;

        /** The last entry that the request had. It is still shown, and followed, after an invalidation. */
        private @Nullable Entry shown;

        private boolean whole;
        private Set<Slot> followed = Set.of();
        private Option<Resolved> data = Option.none();

        Watch(Source source, Slot request) {
            this.source = source;
            this.request = request;
        }
    }

    Watches(RequestLedger requests) {
        this.requests = requests;
    }

    Entities<Slot, Content.View> views() {
        return views;
    }

    @Nullable
    Watch of(Slot request) {
        return byRequest.get(request);
    }

    List<Watch> all() {
        return List.copyOf(byRequest.values());
    }

    Set<Watch> following(Set<Slot> entities) {
        Set<Watch> affected = new LinkedHashSet<>();
        entities.forEach(slot -> affected.addAll(byEntity.getOrDefault(slot, Set.of())));
        return affected;
    }

    Watch subscribe(Source source, Slot request) {
        Watch watch = byRequest.computeIfAbsent(request, unwatched -> new Watch(source, request));
        if (watch.subscribers++ == 0) {
            request.region.pin(request);
        }
        return watch;
    }

    void unsubscribe(Watch watch, CacheStep step) {
        if (--watch.subscribers == 0) {
            byRequest.remove(watch.request);
            views = views.remove(watch.request);
            follow(watch, Set.of(), step);
            watch.request.region.unpin(watch.request);
            step.trimLater(watch.request.region);
        }
    }

    /** Catches up with the request's entry and entities, and tells whether the cache has a whole answer for it. */
    boolean catchUp(Watch watch, CacheStep step) {
        Entry entry = requests.entryOf(watch.source, watch.request);
        if (entry != null) {
            watch.shown = entry;
        }
        Set<Slot> slots = new HashSet<>(watch.shown == null ? List.of() : watch.shown.slots());
        CacheRegion type = watch.source.type();
        if (type != null) {
            // Any request may bring the entity that this one waits for.
            slots.add(new Slot(type, watch.request.key));
        }
        follow(watch, slots, step);
        Option<Resolved> resolved = Option.of(watch.shown).map(requests::resolveWhatIsThere);
        if (resolved.exists(now -> !watch.data.exists(now::isSameAs))) {
            watch.data = resolved;
        }
        boolean whole = entry != null && requests.isWhole(entry);
        if (whole != watch.whole) {
            // Losing an entity calls for a new attempt, and getting the answer elsewhere ends the need for one.
            watch.failure = null;
        }
        watch.whole = whole;
        return whole;
    }

    void show(Watch watch, boolean loading) {
        Content.View view = new Content.View(loading, Option.of(loading ? null : watch.failure), watch.data);
        views = views.upsert(watch.request, view, (old, fresh) -> looksTheSame(old, fresh) ? old : fresh);
    }

    private static boolean looksTheSame(Content.View a, Content.View b) {
        return a.loading() == b.loading()
                && Equality.standard().same(a.failure(), b.failure())
                && Equality.standard().same(a.data(), b.data());
    }

    private void follow(Watch watch, Set<Slot> slots, CacheStep step) {
        for (Slot slot : slots) {
            if (!watch.followed.contains(slot)) {
                slot.region.pin(slot);
                byEntity.computeIfAbsent(slot, unfollowed -> new LinkedHashSet<>(2))
                        .add(watch);
            }
        }
        for (Slot slot : watch.followed) {
            if (!slots.contains(slot)) {
                slot.region.unpin(slot);
                step.trimLater(slot.region);
                byEntity.computeIfPresent(slot, (same, all) -> all.remove(watch) && all.isEmpty() ? null : all);
            }
        }
        watch.followed = slots;
    }
}
