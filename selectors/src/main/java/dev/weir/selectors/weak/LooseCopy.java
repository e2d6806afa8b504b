package dev.weir.selectors.weak;

import dev.weir.selectors.equality.StandardEquality;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a stored form without keeping its result alive. A form often wraps its result, so records and pairs are taken
 * apart, and put together again around it. What cannot be seen into is held softly.
 */
final class LooseCopy {
    private static final int MAX_DEPTH = 4;

    private LooseCopy() {}

    /** What is returned gives the form, or {@link WeakTable#MISS} once a part of it has been collected. */
    static Supplier<@Nullable Object> of(@Nullable Object form, Object result) {
        return of(form, result, MAX_DEPTH);
    }

    private static Supplier<@Nullable Object> of(@Nullable Object part, Object result, int depth) {
        if (part == result) {
            return through(new WeakReference<>(result));
        }
        if (part == null || StandardEquality.isValueLike(part) || part instanceof byte[]) {
            return () -> part;
        }
        if (depth > 0 && part instanceof Tuple2<?, ?> pair) {
            return joined(Arrays.asList(pair._1(), pair._2()), parts -> Tuple.of(parts[0], parts[1]), result, depth);
        }
        Supplier<@Nullable Object> taken = depth > 0 && part instanceof Record ? ofRecord(part, result, depth) : null;
        return taken != null ? taken : through(new SoftReference<>(part));
    }

    private static Supplier<@Nullable Object> through(Reference<Object> reference) {
        return () -> Objects.requireNonNullElse(reference.get(), WeakTable.MISS);
    }

    /** Null if the record's module does not let it be taken apart. */
    private static @Nullable Supplier<@Nullable Object> ofRecord(Object record, Object result, int depth) {
        RecordComponent[] components = record.getClass().getRecordComponents();
        try {
            Constructor<?> constructor = record.getClass()
                    .getDeclaredConstructor(Arrays.stream(components)
                            .map(RecordComponent::getType)
                            .toArray(Class<?>[]::new));
            if (!constructor.trySetAccessible()) {
                return null;
            }
            List<@Nullable Object> values = new ArrayList<>();
            for (RecordComponent component : components) {
                Field field = record.getClass().getDeclaredField(component.getName());
                field.setAccessible(true);
                values.add(field.get(record));
            }
            return joined(values, parts -> construct(constructor, parts), result, depth);
        } catch (ReflectiveOperationException | RuntimeException closed) {
            return null;
        }
    }

    private static Object construct(Constructor<?> constructor, @Nullable Object[] parts) {
        try {
            return constructor.newInstance(parts);
        } catch (ReflectiveOperationException refused) {
            return WeakTable.MISS;
        }
    }

    private static Supplier<@Nullable Object> joined(
            List<@Nullable Object> values, Function<@Nullable Object[], Object> join, Object result, int depth) {
        List<Supplier<@Nullable Object>> copies =
                values.stream().map(value -> of(value, result, depth - 1)).toList();
        return () -> {
            @Nullable Object[] parts = copies.stream().map(Supplier::get).toArray();
            return Arrays.stream(parts).anyMatch(part -> part == WeakTable.MISS) ? WeakTable.MISS : join.apply(parts);
        };
    }
}
