package dev.weir.store.effects;

import dev.weir.selectors.Selector;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.store.StoreView;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;

/**
 * How the state and the actions of an effect lie within those of a larger application.
 *
 * @param path goes before the effect's name
 * @param part from the outer state to the inner
 * @param actions the outer actions that stand for inner ones
 * @param wrap null if inner actions are outer ones as they are
 */
public record Nesting(
        String path,
        Function<Object, Object> part,
        Class<?> actions,
        Function<Object, Object> unwrap,
        @Nullable Function<Object, Object> wrap) {

    public static Nesting inPart(Function<?, ?> lens, Class<?> actions) {
        return new Nesting(lens.toString(), Erased.cast(lens), actions, Function.identity(), null);
    }

    public static Nesting inWrapper(Class<?> wrapper, Function<?, ?> wrap, Function<?, ?> unwrap) {
        return new Nesting("", Function.identity(), wrapper, Erased.cast(unwrap), Erased.cast(wrap));
    }

    String outerName(String name) {
        return path.isEmpty() || name.startsWith("/") ? path + name : path + " " + name;
    }

    Predicate<Object> outerTest(Predicate<Object> takes) {
        return action -> actions.isInstance(action) && takes.test(unwrap.apply(action));
    }

    /** A null is passed on, for the effect to report. */
    <A> Publisher<A> outerOutput(Publisher<?> output) {
        Function<Object, Object> wrapping = wrap;
        if (wrapping == null || output == null) {
            return Erased.cast(output);
        }
        return Erased.cast(CountedFlux.mapped(output, wrapping));
    }

    StoreView<Object> innerView(StoreView<Object> outer) {
        return part == Function.identity() ? outer : new PartView(outer, part);
    }

    private record PartView(StoreView<Object> whole, Function<Object, Object> part) implements StoreView<Object> {
        @Override
        public Object state() {
            return part.apply(whole.state());
        }

        @Override
        public <R> Flux<R> select(Function<? super Object, ? extends R> selector) {
            return whole.select(onWhole(selector));
        }

        @Override
        public <R> Flux<R> select(Function<? super Object, ? extends R> selector, Scheduler scheduler) {
            return whole.select(onWhole(selector), scheduler);
        }

        private <R> Function<Object, R> onWhole(Function<? super Object, ? extends R> function) {
            Require.notNull(function, "select", "the selector");
            return function instanceof Selector
                    ? Erased.<Selector<Object, R>>cast(function).over(part)
                    : part.andThen(function);
        }
    }
}
