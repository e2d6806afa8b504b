package dev.weir.store.structure;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.store.Plugin;
import dev.weir.store.Transition;
import io.vavr.control.Option;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Notices a collection, an array or the like in the state that is changed in place. It keeps a {@link Snapshot} of each, and compares
 * before and after every action. The store's lock guards it, and it warns by throwing from {@link #onCommit}, which the
 * store hands to the error handler.
 */
@SuppressWarnings("ReferenceEquality") // What has not changed is the same instance.
public final class MutationCheck<S> implements Plugin<S, Object> {
    private static final int MAX_PATHS = 5;

    private final List<String> findings = new ArrayList<>();
    private final List<String> blindSpots = new ArrayList<>();
    private final Set<String> hiddenPackages = new HashSet<>();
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

    private record Copy(Place place, Snapshot snapshot) {}

    @Override
    public void start(Host<S, Object> host) {
        copy(host.store().state());
        IllegalStateException warning = takeWarning();
        if (warning != null) {
            host.report(warning);
        }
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
            if (!copy.snapshot.matches(copy.place.value)) {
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

    private void warn() {
        IllegalStateException warning = takeWarning();
        if (warning != null) {
            throw warning;
        }
    }

    private @Nullable IllegalStateException takeWarning() {
        if (!findings.isEmpty()) {
            findings.add("No stream emits such a change, and it is not saved."
                    + " Put a changed copy into a new state, or keep a Vavr collection there.");
        }
        findings.addAll(blindSpots);
        String found = String.join(" ", findings);
        findings.clear();
        blindSpots.clear();
        return found.isEmpty() ? null : new IllegalStateException("checkMutations: " + found);
    }

    private void copy(S state) {
        List<Copy> found = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Place> waiting = new ArrayDeque<>(List.of(new Place(null, "", state)));
        for (Place place = waiting.poll(); place != null; place = waiting.poll()) {
            Parts parts;
            try {
                parts = Parts.of(place.value);
            } catch (RuntimeException unreadable) {
                // A view of a list that has changed, which the comparison before this has named.
                continue;
            }
            Snapshot snapshot = Snapshot.of(place.value, parts);
            if (snapshot != null) {
                found.add(new Copy(place, snapshot));
            } else if (parts.kind() == Parts.Kind.OPAQUE) {
                noteIfHidden(place.value, state);
            }
            for (int i = 0; i < parts.values().size(); i++) {
                Object key = parts.kind() == Parts.Kind.KEYS ? parts.names().get(i) : null;
                for (Object part : Arrays.asList(key, parts.values().get(i))) {
                    if (part != null && !StandardEquality.isValueLike(part) && seen.add(part)) {
                        waiting.add(new Place(place, stepTo(parts, i), part));
                    }
                }
            }
        }
        copies = found;
        copied = state;
    }

    /** Only for what is likely the application's, since nobody can open another library's classes. */
    private void noteIfHidden(Object value, S state) {
        Class<?> type = value.getClass();
        boolean isOwn =
                value instanceof Record || type.getModule() == state.getClass().getModule();
        if (isOwn && Parts.isHidden(value) && hiddenPackages.add(type.getPackageName())) {
            blindSpots.add("The module %s hides %s, so no change in it would be noticed. %s."
                    .formatted(type.getModule().getName(), type.getName(), Opening.remedyFor(type)));
        }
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
