package dev.weir.selectors.graph;

import dev.weir.selectors.Equality;
import dev.weir.selectors.equality.StandardEquality;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A selector. The node keeps its own last inputs and result, so other users of the selector cannot disturb it. */
final class DerivedNode extends Node {
    final Recipe recipe;
    final Node[] inputs;
    final @Nullable Route route;

    boolean dirty;

    @Nullable
    DerivedNode nextDirty;

    // The other nodes that follow the same key of the same input.
    @Nullable
    DerivedNode previousFollower;

    @Nullable
    DerivedNode nextFollower;

    private final int height;
    private final boolean readsInPart;

    @Nullable
    Object @Nullable [] lastInputs;

    DerivedNode(Object identity, Function<Object, ?> function, Recipe recipe, Node[] inputs) {
        super(identity, function);
        this.recipe = recipe;
        this.inputs = inputs;
        this.route = recipe.route();
        this.readsInPart = recipe.readsInPart();
        int highest = 0;
        for (Node input : inputs) {
            highest = Math.max(highest, input.height());
        }
        this.height = highest + 1;
    }

    @Override
    int height() {
        return height;
    }

    @Override
    boolean refresh(Object state) {
        @Nullable Object[] values = new Object[inputs.length];
        for (int i = 0; i < values.length; i++) {
            // Only the first input is ever read in part.
            values[i] = i == 0 && readsInPart ? inputs[i].value : inputs[i].wholeValue();
            if (values[i] instanceof Failure) {
                value = values[i];
                return true;
            }
        }
        try {
            if (route != null) {
                values[0] = route.pick(Objects.requireNonNull(values[0]));
            }
            if (lastInputs != null && recipe.sameInputs(lastInputs, values)) {
                return false;
            }
            lastInputs = values;
            return accept(recipe.compute(state, values));
        } catch (Throwable failure) {
            value = Failure.of(function, failure);
            return true;
        }
    }

    private boolean accept(@Nullable Object next) {
        Object previous = value;
        Equality<@Nullable Object> check = recipe.resultEquality();
        if (previous == next || (previous != UNSET && check != null && check.same(previous, next))) {
            return false;
        }
        value = next;
        return check != null || !StandardEquality.test(previous, next);
    }
}
