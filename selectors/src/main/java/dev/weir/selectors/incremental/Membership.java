package dev.weir.selectors.incremental;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Which groups a row stands in. */
sealed interface Membership<G, V> {

    /** Names each of the row's groups once. */
    void forEachGroup(V row, Consumer<G> action);

    /** Gives each of the row's groups its place among them. */
    ToIntFunction<G> ordinalsOf(V row);

    /** Exactly one. */
    record One<G, V>(Function<? super V, ? extends G> groupOf) implements Membership<G, V> {
        @Override
        public void forEachGroup(V row, Consumer<G> action) {
            G group = groupOf.apply(row);
            if (group == null) {
                throw new NullPointerException(
                        "groupBy: the function returned null. Return an Option for rows with no group.");
            }
            action.accept(group);
        }

        @Override
        public ToIntFunction<G> ordinalsOf(V row) {
            return group -> 0;
        }
    }

    /** Any number. */
    record Many<G, V>(Function<? super V, ? extends Iterable<? extends G>> groupsOf) implements Membership<G, V> {
        @Override
        public void forEachGroup(V row, Consumer<G> action) {
            groupsWithOrdinals(row).keySet().forEach(action);
        }

        @Override
        public ToIntFunction<G> ordinalsOf(V row) {
            Map<G, Integer> ordinals = groupsWithOrdinals(row);
            return group -> ordinals.getOrDefault(group, ordinals.size());
        }

        private Map<G, Integer> groupsWithOrdinals(V row) {
            Iterable<? extends G> groups = groupsOf.apply(row);
            if (groups == null) {
                throw new NullPointerException(
                        "groupByEach: the function returned null. Return an empty collection for rows with no group.");
            }
            Map<G, Integer> distinct = new LinkedHashMap<>(4);
            for (G group : groups) {
                if (group == null) {
                    throw new NullPointerException("groupByEach: one of a row's groups is null. Leave it out.");
                }
                distinct.putIfAbsent(group, distinct.size());
            }
            return distinct;
        }
    }
}
