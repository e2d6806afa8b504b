package dev.weir.store.lenses;

import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import dev.weir.selectors.support.StatePath;
import dev.weir.store.Lens;
import java.lang.invoke.MethodHandle;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A lens through the components of records. Each path exists once, so one that is written inline is only looked up, and
 * its code is already compiled.
 */
@SuppressWarnings("ReferenceEquality") // Equal paths are the same instance.
public final class RecordPath implements Lens<Object, Object>, StatePath {
    /** A recursive record has paths without end, which must not all be kept. */
    private static final int MAX_STEPS = 12;

    private static final ClassValue<FirstSteps> FIRST_STEPS = new ClassValue<>() {
        @Override
        protected FirstSteps computeValue(Class<?> type) {
            return new FirstSteps();
        }
    };

    /** The paths of one step from one record. It is its own lock. */
    private static final class FirstSteps {
        final Map<Integer, RecordPath> byIndex = new HashMap<>();

        @Nullable
        RecordShape shape;
    }

    // The last step.
    final RecordShape shape;
    final int index;

    /** Null if there is one step. */
    final @Nullable RecordPath parent;

    final RecordPath lastStep;
    private final int steps;
    private final boolean isPrimitive;
    private final String label;
    private final MethodHandle getter;
    private final MethodHandle setter;
    private final Map<RecordPath, RecordPath> byNextStep = new ConcurrentHashMap<>();

    private RecordPath(RecordShape shape, int index) {
        PathHandles handles = PathHandles.ofComponent(shape, index);
        this.shape = shape;
        this.index = index;
        parent = null;
        lastStep = this;
        steps = 1;
        isPrimitive = shape.components.get(index).getType().isPrimitive();
        label = "/" + shape.components.get(index).getName();
        getter = handles.getter();
        setter = handles.setter();
    }

    private RecordPath(RecordPath parent, RecordPath step) {
        PathHandles handles = parent.handles().then(step.handles(), parent.label);
        this.parent = parent;
        shape = step.shape;
        index = step.index;
        lastStep = step;
        steps = parent.steps + 1;
        isPrimitive = step.isPrimitive;
        label = parent.label + step.label;
        getter = handles.getter();
        setter = handles.setter();
    }

    private PathHandles handles() {
        return new PathHandles(getter, setter);
    }

    static RecordPath to(Class<?> record, int index, String operation) {
        FirstSteps known = FIRST_STEPS.get(record);
        synchronized (known) {
            if (known.shape == null) {
                known.shape = new RecordShape(record, operation);
            }
            RecordShape shape = known.shape;
            return known.byIndex.computeIfAbsent(index, absent -> new RecordPath(shape, index));
        }
    }

    @Override
    public Object apply(Object whole) {
        Require.notNull(whole, "Lens.apply", "the record");
        try {
            return getter.invokeExact(whole);
        } catch (Throwable failure) {
            throw RecordShape.rethrown(failure);
        }
    }

    @Override
    public Object set(Object whole, @Nullable Object value) {
        Require.notNull(whole, "Lens.set", "the record");
        if (value == null && isPrimitive) {
            throw new NullPointerException("Lens.set: " + label + " is of a primitive type. Pass a non-null value.");
        }
        try {
            return setter.invokeExact(whole, value);
        } catch (Throwable failure) {
            throw RecordShape.rethrown(failure);
        }
    }

    @Override
    public <U extends @Nullable Object> Lens<Object, U> then(Accessor<Object, U> accessor) {
        RecordPath known = Shortcuts.find(this, accessor);
        if (known != null) {
            return Erased.cast(known);
        }
        Lens<Object, U> lens = then(Erased.<Lens<Object, U>>cast(Accessors.resolve(accessor, "Lens.then")));
        if ((Object) lens instanceof RecordPath path) {
            Shortcuts.remember(this, accessor, path);
        }
        return lens;
    }

    @Override
    public <U extends @Nullable Object> Lens<Object, U> then(Lens<Object, U> next) {
        if (!((Object) next instanceof RecordPath path) || steps + path.steps > MAX_STEPS) {
            return Lens.super.then(next);
        }
        return Erased.cast(along(path));
    }

    private RecordPath along(RecordPath path) {
        return (path.parent == null ? this : along(path.parent)).step(path.lastStep);
    }

    private RecordPath step(RecordPath step) {
        RecordPath known = byNextStep.get(step);
        return known != null ? known : byNextStep.computeIfAbsent(step, absent -> new RecordPath(this, step));
    }

    RecordPath firstStep() {
        return parent == null ? this : parent.firstStep();
    }

    /** There must be a second step. */
    RecordPath afterFirstStep() {
        return Objects.requireNonNull(parent).parent == null
                ? lastStep
                : parent.afterFirstStep().step(lastStep);
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public String toString() {
        return label;
    }
}
