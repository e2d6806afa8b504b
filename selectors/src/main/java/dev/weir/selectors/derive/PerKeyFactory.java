package dev.weir.selectors.derive;

import dev.weir.selectors.Selector;
import dev.weir.selectors.support.Names;
import dev.weir.selectors.support.Require;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes the selector behind each key of a cached selector. */
sealed interface PerKeyFactory {

    /** Makes the member for a parameter, with the cached selector's options and counting into its totals. */
    DerivedSelector<Object, ?> create(@Nullable Object parameter, SelectorSettings settings, PerKeyTotals totals);

    /** The one definition that all members share. */
    Definition definition(String operation);

    List<?> inputs();

    String describe();

    /** The members of {@code createCachedSelector}. */
    record Alike(Definition shared) implements PerKeyFactory {
        @Override
        public DerivedSelector<Object, ?> create(
                @Nullable Object parameter, SelectorSettings settings, PerKeyTotals totals) {
            return new DerivedSelector<>(new SelectorCaches(shared, settings, totals), parameter);
        }

        @Override
        public Definition definition(String operation) {
            return shared;
        }

        @Override
        public List<?> inputs() {
            return shared.inputs().functions();
        }

        @Override
        public String describe() {
            return shared.describe();
        }
    }

    /** The members of {@code createSelectorFamily}. */
    record Family(Function<@Nullable Object, @Nullable Selector<Object, Object>> factory) implements PerKeyFactory {
        @Override
        public DerivedSelector<Object, ?> create(
                @Nullable Object parameter, SelectorSettings settings, PerKeyTotals totals) {
            Selector<Object, Object> made =
                    Require.notNull(factory.apply(parameter), "createSelectorFamily", "the factory's selector");
            DerivedSelector<Object, Object> member = made instanceof DerivedSelector<Object, Object> derived
                    ? derived
                    : new DerivedSelector<>(Definition.passThrough(Inputs.of(List.of(made)), new Object()));
            boolean asMade = settings.equals(SelectorSettings.DEFAULTS)
                    && totals.collector() == null
                    && member.caches.join(totals);
            return asMade ? member : member.rebuilt(settings, totals);
        }

        @Override
        public Definition definition(String operation) {
            throw new UnsupportedOperationException(operation + ": a family's parameter is its key, and each key has a"
                    + " selector of its own. Use that key's selector through bind, or use createCachedSelector.");
        }

        @Override
        public List<?> inputs() {
            return List.of();
        }

        @Override
        public String describe() {
            return Names.unnamed(factory);
        }
    }
}
