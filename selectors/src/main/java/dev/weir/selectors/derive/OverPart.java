package dev.weir.selectors.derive;

import dev.weir.selectors.Equality;
import dev.weir.selectors.Selector;
import dev.weir.selectors.graph.Derivation;
import dev.weir.selectors.graph.Recipe;
import dev.weir.selectors.graph.Recomputation;
import dev.weir.selectors.graph.Route;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Names;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A selector of a part of the state, used on the whole. A graph gets the selector's own nodes, reading from the part, so
 * its streams keep their own steps and still share their work with direct calls on the part.
 */
public final class OverPart implements Function<Object, @Nullable Object>, Derivation {
    final Function<Object, ?> part;
    private final Function<Object, ?> selector;

    private record Identity(Object part, Object selector) {}

    private OverPart(Function<Object, ?> part, Function<Object, ?> selector) {
        this.part = part;
        this.selector = selector;
    }

    public static <S, P, R> Function<S, R> of(Function<? super S, ? extends P> part, Function<? super P, R> selector) {
        return Erased.cast(lift(Erased.cast(part), Erased.cast(selector)));
    }

    public static <S, R extends @Nullable Object> Selector<S, R> selector(
            Function<?, ?> part, Selector<?, R> selector) {
        OverPart lifted = new OverPart(Erased.cast(part), Erased.cast(selector));
        Inputs inputs = Inputs.of(List.of(lift(lifted.part, lifted.selector)));
        return new DerivedSelector<>(Definition.passThrough(inputs, List.of("over", lifted.identity()))
                .as(Recomputation.OVER));
    }

    private static Function<Object, ?> lift(Function<Object, ?> part, Function<Object, ?> function) {
        OverPart lifted = new OverPart(part, function);
        if (function instanceof Derivation) {
            return lifted;
        }
        return new DerivedSelector<>(
                new Definition(Inputs.of(List.of(part)), values -> function.apply(values[0]), null, lifted.identity())
                        .as("part"));
    }

    @Override
    public @Nullable Object apply(Object state) {
        return selector.apply(partOf(state));
    }

    private Object partOf(Object state) {
        Object value = part.apply(state);
        if (value == null) {
            throw new NullPointerException(
                    "over: the function '" + Names.of(part) + "' returned null. Keep an empty value in the state.");
        }
        return value;
    }

    @Override
    public Object identity() {
        return new Identity(Derivation.identityOf(part), Derivation.identityOf(selector));
    }

    @Override
    public boolean isKeyed() {
        return ((Derivation) selector).isKeyed();
    }

    @Override
    public @Nullable Object parameter() {
        return ((Derivation) selector).parameter();
    }

    @Override
    public Recipe newRecipe(Object state) {
        Recipe recipe = ((Derivation) selector).newRecipe(partOf(state));
        return new Recipe() {
            @Override
            public Option<String> givenName() {
                return recipe.givenName();
            }

            @Override
            public String operation() {
                return recipe.operation();
            }

            @Override
            public @Nullable String place() {
                return recipe.place();
            }

            @Override
            public List<Function<Object, ?>> inputs() {
                return recipe.inputs().stream()
                        .<Function<Object, ?>>map(input -> lift(part, input))
                        .toList();
            }

            @Override
            public @Nullable Route route() {
                return recipe.route();
            }

            @Override
            public boolean readsInPart() {
                return recipe.readsInPart();
            }

            @Override
            public boolean sameInputs(@Nullable Object[] previous, @Nullable Object[] next) {
                return recipe.sameInputs(previous, next);
            }

            @Override
            public @Nullable Object compute(Object whole, @Nullable Object[] inputs) {
                return recipe.compute(partOf(whole), inputs);
            }

            @Override
            public @Nullable Equality<@Nullable Object> resultEquality() {
                return recipe.resultEquality();
            }
        };
    }
}
