package dev.weir.store.lenses;

import dev.weir.selectors.equality.StandardEquality;
import dev.weir.store.Lens;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A new value for the part that a lens leads to. */
public record Write(Lens<Object, Object> lens, Object value) {

    /** Makes writes to parts that do not overlap. Each record that the paths of accessors lead through is built once. */
    public static Object all(Object whole, List<Write> writes) {
        if (writes.size() == 1) {
            return writes.get(0).lens.set(whole, writes.get(0).value);
        }
        return writes.stream().allMatch(Write::hasPath) ? together(whole, writes) : inTurns(whole, writes);
    }

    private boolean hasPath() {
        return lens instanceof RecordPath;
    }

    private static Object together(Object record, List<Write> writes) {
        Map<RecordPath, List<Write>> byComponent = new LinkedHashMap<>();
        for (Write write : writes) {
            byComponent
                    .computeIfAbsent(((RecordPath) write.lens).firstStep(), absent -> new ArrayList<>())
                    .add(write);
        }
        RecordShape shape = byComponent.keySet().iterator().next().shape;
        @Nullable Object[] components = shape.takeApart(shape.copyable(record));
        Set<Integer> edited = new HashSet<>();
        byComponent.forEach((step, inside) -> {
            edited.add(step.index);
            components[step.index] = inside.get(0).lens.equals(step)
                    ? inside.get(0).value
                    : all(
                            step.apply(record),
                            inside.stream().map(Write::afterFirstStep).toList());
        });
        return shape.unlessAlike(edited, record, shape.build(components));
    }

    /**
     * A wither writes one part at a time, and a constructor may refuse or clamp that until another part has moved too. So
     * the writes take turns until none has more to do. If that never comes, they overlap.
     */
    private static Object inTurns(Object whole, List<Write> writes) {
        List<List<Write>> turns = new ArrayList<>();
        turns.add(writes.stream().filter(Write::hasPath).toList());
        writes.stream().filter(write -> !write.hasPath()).forEach(write -> turns.add(List.of(write)));

        Object result = whole;
        for (int round = 0; round <= turns.size(); round++) {
            boolean moved = false;
            RuntimeException refusal = null;
            for (List<Write> turn : turns) {
                Object before = result;
                if (turn.stream().allMatch(write -> write.isMadeIn(before))) {
                    continue;
                }
                try {
                    Object after = all(before, turn);
                    if (round == 0 || turn.stream().anyMatch(write -> write.differs(before, after))) {
                        result = after;
                        moved = true;
                    }
                } catch (RuntimeException refused) {
                    refusal = refusal == null ? refused : refusal;
                }
            }
            if (!moved) {
                if (refusal != null) {
                    throw refusal;
                }
                return result;
            }
        }
        throw new IllegalStateException(
                "dispatch: the slices " + writes.stream().map(Write::lens).toList()
                        + " undo each other's changes, so nothing changed."
                        + " Give each part one reducer, and chain several with andThen.");
    }

    private boolean isMadeIn(Object whole) {
        return StandardEquality.test(lens.apply(whole), value);
    }

    /** By {@code equals}, since a constructor may copy. A getter that gives another value each time proves nothing. */
    private boolean differs(Object before, Object after) {
        Object now = lens.apply(after);
        return !Objects.deepEquals(lens.apply(before), now) && Objects.deepEquals(now, lens.apply(after));
    }

    private Write afterFirstStep() {
        return new Write(((RecordPath) lens).afterFirstStep(), value);
    }
}
