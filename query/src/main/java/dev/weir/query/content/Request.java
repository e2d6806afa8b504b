package dev.weir.query.content;

import dev.weir.selectors.support.Require;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A query with its parameter, and the tags that this provides. */
public record Request(Source source, Slot slot, List<Slot> tags) {
    private static final Region TAGS = Region.ofKeys("tags");

    /** The user's tag functions run here, and so never under the cache's lock. */
    public static Request of(Source source, Slot slot) {
        List<Function<Object, Iterable<?>>> functions = source.region().options.tagFunctions();
        if (functions.isEmpty()) {
            return new Request(source, slot, List.of());
        }
        List<Slot> tags = new ArrayList<>();
        for (Function<Object, Iterable<?>> function : functions) {
            tags.addAll(tagsOf(function.apply(slot.key), "tagsOf"));
        }
        return new Request(source, slot, tags);
    }

    /** A collection among the tags stands for its elements, since as one tag it would silently match nothing. */
    public static List<Slot> tagsOf(Object[] tags, String operation) {
        List<Slot> slots = new ArrayList<>();
        for (Object tag : Require.notNull(tags, operation, "the list of tags")) {
            slots.addAll(tagsOf(
                    tag instanceof Collection<?> || tag instanceof Seq<?>
                            ? (Iterable<?>) tag
                            : Collections.singleton(tag),
                    operation));
        }
        return slots;
    }

    private static List<Slot> tagsOf(Iterable<?> tags, String operation) {
        List<Slot> slots = new ArrayList<>();
        for (Object tag : Require.notNull(tags, operation, "the list of tags")) {
            slots.add(new Slot(TAGS, Require.notNull(tag, operation, "a tag")));
        }
        return slots;
    }

    /** The same for one watcher alone. It is invalidated with this one, whose slot it has for a tag. */
    public Request madePrivate() {
        List<Slot> all = new ArrayList<>(tags);
        all.add(slot);
        return new Request(source.keepingResponsesWhole(), slot.madePrivate(), all);
    }

    public Region query() {
        return slot.region;
    }

    /** For a lookup by id, the entity that it is after. */
    public @Nullable Slot entity() {
        return source.type() == null ? null : new Slot(source.type(), slot.key);
    }
}
