package dev.weir.store.structure;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.store.Plugin;
import dev.weir.store.Transition;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Notices a list, set, map or array in the state that is changed in place. It keeps a shallow copy of each, and compares
 * before and after every action. The store's lock guards it, and it warns by throwing from {@link #onCommit}, which the
 * store hands to the error handler.
 */
@SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
public final class MutationCheck<S> implements Plugin<S, Object> {
    private static final int MAX_PATHS = 5;

    private final List<String> findings = new ArrayList<>();
    private List<Copy> copies = List.of();
    private @Nullable S copied;
    private String lastAction = "the store was built";

    /** Whether an action has begun that is not committed: one of a batch, or one whose reducer threw. */
    private boolean reducing;

    private record Place(@Nullable Place parent, String step, Object value) {
        String path() {
            Deque<String> steps = new ArrayDeque<>();
            for (Place at = this; at != null; at = at.parent) {
                steps.addFirst(at.step);
            }
            return parent == null ? "/" : String.join("", steps);
        }
    }

    private record Copy(Place place, Parts parts) {}

    @Override
    public void start(Host<S, Object> host) {
        copy(host.store().state());
    }

    @Override
    public Option<String> refuse(Object action) {
        compare();
        lastAction = action.getClass().getName();
        reducing = true;
        return Option.none();
    }

    @Override
    public void onCommit(List<Transition<S, Object>> transitions) {
        compare();
        reducing = false;
        Transition.liveAfter(transitions).filter(state -> state != copied).forEach(this::copy);
        warn();
    }

    @Override
    public void close() {
        compare();
        warn();
    }

    private void compare() {
        Set<String> paths = new LinkedHashSet<>();
        for (Copy copy : copies) {
            if (!isAsCopied(copy)) {
                paths.add(copy.place.path());
            }
        }
        if (!paths.isEmpty() && copied != null) {
            findings.add("%s%s was changed in place %s %s."
                    .formatted(
                            String.join(", ", paths.stream().limit(MAX_PATHS).toList()),
                            paths.size() > MAX_PATHS ? " and more" : "",
                            reducing ? "during" : "outside the reducer, after",
                            lastAction));
            copy(copied);
        }
    }

    private static boolean isAsCopied(Copy copy) {
        try {
            Parts now = Parts.of(copy.place.value);
            return same(now.values(), copy.parts.values()) && same(now.names(), copy.parts.names());
        } catch (ConcurrentModificationException beingChanged) {
            return false;
        }
    }

    /** A view, such as a map's entries, may make its elements anew each time. */
    private static boolean same(List<@Nullable Object> now, List<@Nullable Object> then) {
        for (int i = 0; i < Math.min(now.size(), then.size()); i++) {
            if (!Objects.equals(now.get(i), then.get(i))) {
                return false;
            }
        }
        return now.size() == then.size();
    }

    private void warn() {
        if (!findings.isEmpty()) {
            String found = String.join(" ", findings);
            findings.clear();
            throw new IllegalStateException("checkMutations: " + found + " No stream emits such a change, and it is not"
                    + " saved. Put a changed copy into a new state, or keep a Vavr collection there.");
        }
    }

    private void copy(S state) {
        List<Copy> found = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Place> waiting = new ArrayDeque<>(List.of(new Place(null, "", state)));
        for (Place place = waiting.poll(); place != null; place = waiting.poll()) {
            Parts parts = Parts.of(place.value);
            if (place.value instanceof Collection
                    || place.value instanceof Map
                    || place.value.getClass().isArray()) {
                found.add(new Copy(place, parts));
            }
            for (int i = 0; i < parts.values().size(); i++) {
                Object part = parts.values().get(i);
                if (part != null && !StandardEquality.isValueLike(part) && seen.add(part)) {
                    waiting.add(new Place(place, stepTo(parts, i), part));
                }
            }
        }
        copies = found;
        copied = state;
    }

    /** A key is part of the state's contents, which a message leaves out. */
    private static String stepTo(Parts parts, int index) {
        return switch (parts.kind()) {
            case FIELDS, INDEXES -> "/" + parts.names().get(index);
            case KEYS, UNORDERED -> "/*";
            case WRAPPED, OPAQUE -> "";
        };
    }
}
