package dev.weir.devtools.testcode;

import dev.weir.devtools.format.Secrets;
import dev.weir.selectors.Entities;
import dev.weir.selectors.RowChanges;
import dev.weir.selectors.equality.Records;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import dev.weir.store.Undoable;
import io.vavr.collection.Seq;
import io.vavr.collection.Traversable;
import io.vavr.control.Option;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** The steps of a test that check what one action changed. They follow declared types, since they have to compile. */
final class Expectations {
    private static final int MOST_STEPS = 8;
    private static final int MOST_VALUES = 40;

    private final TypeFactory types = TypeFactory.createDefaultInstance();
    private final List<String> steps = new ArrayList<>();
    private final Literals literals;
    private final Secrets secrets;

    Expectations(Literals literals, Secrets secrets) {
        this.literals = literals;
        this.secrets = secrets;
    }

    List<String> between(Type stateType, Object before, Object after) {
        steps.clear();
        compare("state", types.constructType(stateType), before, after);
        return before == after ? List.of(".expectNoChange()") : List.copyOf(steps);
    }

    private void compare(String read, JavaType type, @Nullable Object before, @Nullable Object after) {
        if (steps.size() >= MOST_STEPS || StandardEquality.test(before, after)) {
            return;
        }
        if (before instanceof Record old && after instanceof Record now && type.hasRawClass(now.getClass())) {
            components(read, type, old, now);
        } else if (before instanceof Entities<?, ?>
                && after instanceof Entities<?, ?>
                && type.isTypeOrSubTypeOf(Entities.class)) {
            rows(read, parameter(type, Entities.class, 1), Erased.cast(before), Erased.cast(after));
        } else if (before instanceof Seq<?> old
                && after instanceof Seq<?> now
                && type.isTypeOrSubTypeOf(Seq.class)
                && old.size() == now.size()) {
            JavaType element = parameter(type, Seq.class, 0);
            old.zip(now)
                    .forEachWithIndex((pair, at) -> compare(read + ".get(" + at + ")", element, pair._1(), pair._2()));
        } else if (!Objects.equals(before, after) && !expect(read, after)) {
            expectSize(read, type, after);
        }
    }

    private static JavaType parameter(JavaType type, Class<?> generic, int index) {
        return type.findSuperType(generic).containedTypeOrUnknown(index);
    }

    private void components(String read, JavaType type, Record before, Record after) {
        if (!literals.showsSecretsByName(after)) {
            return;
        }
        Map<String, ?> old = Records.readable(before);
        Map<String, ?> now = Records.readable(after);
        for (RecordComponent component : after.getClass().getRecordComponents()) {
            String name = component.getName();
            boolean isHistory = after instanceof Undoable && !name.equals("present");
            if (!isHistory && !secrets.hides(after, name) && literals.canName(after.getClass())) {
                JavaType declared = types.resolveMemberType(component.getGenericType(), type.getBindings());
                compare(read + "." + name + "()", declared, old.get(name), now.get(name));
            }
        }
    }

    private void rows(String read, JavaType rowType, Entities<Object, Object> before, Entities<Object, Object> after) {
        RowChanges<Object, Object> changes = after.changesSince(before);
        if (before.size() != after.size()) {
            expect(read + ".size()", after.size());
        }
        Stream.of(changes.updated(), changes.added(), changes.removed())
                .flatMap(List::stream)
                .filter(key -> !literals.hidesEntry(key))
                .limit(MOST_STEPS)
                .forEach(key -> literals.of(key, MOST_VALUES)
                        .forEach(literal ->
                                row(read + ".get(" + literal + ")", rowType, before.get(key), after.get(key))));
    }

    private void row(String read, JavaType type, Option<Object> before, Option<Object> after) {
        if (before.isDefined() && after.isDefined()) {
            compare(read + ".get()", type, before.get(), after.get());
        } else if (!expect(read, after)) {
            expect(read + ".isDefined()", after.isDefined());
        }
    }

    private void expectSize(String read, JavaType type, @Nullable Object after) {
        if (after instanceof Traversable<?> vavrs && type.isTypeOrSubTypeOf(Traversable.class)) {
            expect(read + ".size()", vavrs.size());
        } else if (after instanceof Collection<?> jdks && type.isTypeOrSubTypeOf(Collection.class)) {
            expect(read + ".size()", jdks.size());
        }
    }

    private boolean expect(String read, @Nullable Object value) {
        Option<String> literal = literals.of(value, MOST_VALUES);
        if (steps.size() < MOST_STEPS) {
            literal.forEach(expected -> steps.add(".expect(state -> " + read + ", " + expected + ")"));
        }
        return literal.isDefined();
    }
}
