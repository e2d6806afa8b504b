package dev.weir.selectors.diagnostics;

import dev.weir.selectors.Diagnostics.Check;
import dev.weir.selectors.Diagnostics.Frequency;
import dev.weir.selectors.Diagnostics.Warning;
import dev.weir.selectors.Equality;
import dev.weir.selectors.Selector;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Names;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The development checks of one selector. The keys of a cached selector share them, so "once" means once in all. */
public final class Checks {
    private final Set<Check> done = ConcurrentHashMap.newKeySet();
    private final DiagnosticSettings settings;
    private final String selector;
    private final StackTraceElement createdAt = callerOutsideWeir();

    public Checks(DiagnosticSettings settings, String selector) {
        this.settings = settings;
        this.selector = selector;
    }

    /** Looks for an unstable input and for the root as an input, given the values that the inputs have just had. */
    public void inputs(
            Object state,
            List<Function<Object, ?>> inputs,
            @Nullable Object[] values,
            IntFunction<Equality<@Nullable Object>> equalities,
            boolean recomputesWhole) {
        boolean stability = takeTurn(Check.UNSTABLE_INPUT);
        boolean root = recomputesWhole && takeTurn(Check.ROOT_AS_INPUT) && !StandardEquality.isValueLike(state);
        for (int i = 0; i < values.length; i++) {
            if (root && values[i] == state) {
                warn(
                        Check.ROOT_AS_INPUT,
                        Names.ofInput(inputs.get(i), i) + " is the whole state, so every action recomputes it",
                        "Select only the parts that the result needs");
            }
            // A selector is stable by construction, and calling it again would move its counters.
            if (stability
                    && !(inputs.get(i) instanceof Selector)
                    && !equalities.apply(i).same(values[i], inputs.get(i).apply(state))) {
                warn(
                        Check.UNSTABLE_INPUT,
                        Names.ofInput(inputs.get(i), i)
                                + " returns a new instance for the same state, so nothing is cached",
                        "Move that work into the result function, or give the input an equality with comparedBy");
            }
        }
    }

    /** Looks for a result function that passes its input through. */
    public void result(@Nullable Object[] values, @Nullable Object result) {
        // Small boxed values are shared instances, so getting the same one back proves nothing.
        boolean telling = result instanceof String || !StandardEquality.isValueLike(result);
        if (takeTurn(Check.IDENTITY_RESULT) && values.length == 1 && result == values[0] && telling) {
            warn(
                    Check.IDENTITY_RESULT,
                    "the result function returned its input; if it always does, the selector memoizes nothing",
                    "Use the input by itself, or move the input's work into the result function");
        }
    }

    /** Reports a cache that is too small. */
    public void thrashing(String evidence, String remedy) {
        if (takeTurn(Check.CACHE_THRASHING)) {
            warn(Check.CACHE_THRASHING, evidence, remedy);
        }
    }

    private boolean takeTurn(Check check) {
        Frequency frequency = settings.frequencyOf(check);
        return frequency == Frequency.ALWAYS || (frequency == Frequency.ONCE && done.add(check));
    }

    private void warn(Check check, String cause, String remedy) {
        String message = "Selector '%s', created at %s: %s. %s.".formatted(selector, createdAt, cause, remedy);
        settings.listener().accept(new Warning(check, selector, createdAt, message));
    }

    private static StackTraceElement callerOutsideWeir() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.filter(frame -> !Names.isWeirs(frame.getDeclaringClass()))
                        .findFirst())
                .map(StackWalker.StackFrame::toStackTraceElement)
                .orElseGet(() -> new StackTraceElement("unknown", "unknown", null, -1));
    }
}
