package dev.weir.selectors.memoize;

import dev.weir.selectors.Memoized;
import dev.weir.selectors.support.Erased;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A function of any arity behind a memo, with a typed face for each arity. */
public final class MemoizedFunction implements Computation {
    private final AtomicLong results = new AtomicLong();
    private final Memo memo;
    private final Computation function;

    public MemoizedFunction(Memo memo, Computation function) {
        this.memo = memo;
        this.function = function;
    }

    @Override
    public @Nullable Object compute(@Nullable Object[] arguments) {
        return function.compute(arguments);
    }

    @Override
    public void onNewResult() {
        results.incrementAndGet();
    }

    /** Returns the face for this arity, which the caller's signature types. */
    @SuppressWarnings("TypeParameterUnusedInFormals")
    public <F extends Memoized> F ofArity(int arity) {
        return Erased.cast(
                switch (arity) {
                    case 0 -> new Nullary(this);
                    case 1 -> new Unary(this);
                    case 2 -> new Binary(this);
                    case 3 -> new Ternary(this);
                    case 4 -> new Quaternary(this);
                    default -> throw new IllegalArgumentException("no face for arity " + arity);
                });
    }

    abstract static class Face {
        private final MemoizedFunction owner;

        Face(MemoizedFunction owner) {
            this.owner = owner;
        }

        final @Nullable Object call(@Nullable Object... arguments) {
            return owner.memo.get(arguments, owner);
        }

        public final void clearCache() {
            owner.memo.clear();
            resetResultsCount();
        }

        public final long resultsCount() {
            return owner.results.get();
        }

        public final void resetResultsCount() {
            owner.results.set(0);
        }
    }

    private static final class Nullary extends Face implements Memoized.Of0<@Nullable Object> {
        Nullary(MemoizedFunction owner) {
            super(owner);
        }

        @Override
        public @Nullable Object get() {
            return call();
        }
    }

    private static final class Unary extends Face implements Memoized.Of1<@Nullable Object, @Nullable Object> {
        Unary(MemoizedFunction owner) {
            super(owner);
        }

        @Override
        public @Nullable Object apply(@Nullable Object a) {
            return call(a);
        }
    }

    private static final class Binary extends Face
            implements Memoized.Of2<@Nullable Object, @Nullable Object, @Nullable Object> {
        Binary(MemoizedFunction owner) {
            super(owner);
        }

        @Override
        public @Nullable Object apply(@Nullable Object a, @Nullable Object b) {
            return call(a, b);
        }
    }

    @SuppressWarnings("serial") // Vavr's functions are Serializable; a cache is not.
    private static final class Ternary extends Face
            implements Memoized.Of3<@Nullable Object, @Nullable Object, @Nullable Object, @Nullable Object> {
        Ternary(MemoizedFunction owner) {
            super(owner);
        }

        @Override
        public @Nullable Object apply(@Nullable Object a, @Nullable Object b, @Nullable Object c) {
            return call(a, b, c);
        }
    }

    @SuppressWarnings("serial")
    private static final class Quaternary extends Face
            implements Memoized.Of4<
                    @Nullable Object, @Nullable Object, @Nullable Object, @Nullable Object, @Nullable Object> {
        Quaternary(MemoizedFunction owner) {
            super(owner);
        }

        @Override
        public @Nullable Object apply(@Nullable Object a, @Nullable Object b, @Nullable Object c, @Nullable Object d) {
            return call(a, b, c, d);
        }
    }
}
