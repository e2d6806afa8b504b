package dev.weir.selectors.incremental;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Which groups a row stands in. */
sealed interface Membership<G, V> {

    /** Names each of the row's groups once. */
    void forEachGroup(V row, Consumer<G> action);

    /** The group's place among those of a row that stands in it. */
    int ordinalOf(G group, V row);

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
        public int ordinalOf(G group, V row) {
            return 0;
        }
    }

    /** Any number. */
    record Many<G, V>(Function<? super V, ? extends Iterable<? extends G>> groupsOf) implements Membership<G, V> {
        @Override
        public void forEachGroup(V row, Consumer<G> action) {
            distinctGroups(row).forEach(action);
        }

        @Override
        public int ordinalOf(G group, V row) {
            return List.copyOf(distinctGroups(row)).indexOf(group);
        }

        private Set<G> distinctGroups(V row) {
            Iterable<? extends G> groups = groupsOf.apply(row);
            if (groups == null) {
                throw new NullPointerException(
                        "groupByEach: the function returned null. Return an empty collection for rows with no group.");
            }
            Set<G> distinct = new LinkedHashSet<>(4);
            for (G group : groups) {
                if (group == null) {
                    throw new NullPointerException("groupByEach: one of a row's groups is null. Leave it out.");
                }
                distinct.add(group);
            }
            return distinct;
        }
    }
}
