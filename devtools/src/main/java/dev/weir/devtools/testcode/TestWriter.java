package dev.weir.devtools.testcode;

import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.devtools.plugin.RecordedStore;
import dev.weir.devtools.view.Viewer;
import dev.weir.json.StateJson;
import dev.weir.json.text.RecordedThrowable;
import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Places;
import dev.weir.store.Reducer;
import dev.weir.store.Store;
import dev.weir.store.probe.Probe;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** Writes one test for {@code weir-testkit} and JUnit. A value is a Java expression where it can be, and else JSON. */
public final class TestWriter<S, A> {
    private static final int MOST_VALUES_IN_THE_STATE = 600;
    private static final int MOST_VALUES_IN_AN_ACTION = 100;
    private static final int MOST_JSON_BYTES = 2 << 20;
    private static final int CHARACTERS_IN_A_CONSTANT = 10_000;

    /** A method has room for 64 KiB of code, and the compiler's stack for a chain of some hundred calls. */
    private static final int STEPS_IN_A_METHOD = 60;

    private static final String WITH_THROWABLES = ".configure(throwables())";

    private final RecordedStore<S, A> recorded;
    private final Viewer viewer;
    private final Imports imports;
    private final Literals literals;

    /**
     * One action as it went.
     *
     * @param thrown what the reducer threw for it
     * @param effect the name of the effect that emitted it
     * @param isChecked false if it only leads up to the chosen ones
     */
    public record Step<S, A>(
            A action,
            S before,
            S after,
            @Nullable Throwable thrown,
            @Nullable String effect,
            boolean isChecked) {}

    public TestWriter(RecordedStore<S, A> recorded, Viewer viewer) {
        this.recorded = recorded;
        this.viewer = viewer;
        this.imports = new Imports(Stream.of(rawOf(recorded.stateType()), recorded.actionType())
                .filter(type -> Places.isApplications(type.getName()))
                .map(Class::getPackageName)
                .findFirst()
                .orElse(""));
        this.literals = new Literals(imports, viewer);
    }

    private static Class<?> rawOf(Type type) {
        return type instanceof ParameterizedType generic
                ? rawOf(generic.getRawType())
                : type instanceof Class<?> plain ? plain : Object.class;
    }

    /** None if the state to start from is too large to write. */
    public Option<String> write(S first, List<Step<S, A>> steps) {
        try {
            return valueOf(recorded.stateType(), first, MOST_VALUES_IN_THE_STATE)
                    .map(start -> file(start, steps));
        } catch (NoLiteral unnameable) {
            throw new CommandRefusedException("copy as a test: a test cannot name the class of the state or of the"
                    + " actions. Make them visible in their package.");
        }
    }

    private String file(String start, List<Step<S, A>> steps) {
        String state = imports.of(recorded.stateType());
        String types = "<" + state + ", " + imports.of(recorded.actionType()) + ">";
        String verifier = imports.of("dev.weir.testkit.StoreVerifier");
        List<List<String>> parts = inMethods(calls(steps));
        String first = verifier + ".create(" + imports.of(Store.class) + ".builder(start(), reducer()))";
        String test = "@%s\nvoid replays()".formatted(imports.of("org.junit.jupiter.api.Test"));
        StringBuilder body = new StringBuilder();
        if (parts.size() == 1) {
            parts.get(0).add(".verify()");
            body.append(method(test, first + chain(parts.get(0))));
        } else {
            String inTurn = IntStream.rangeClosed(1, parts.size())
                    .mapToObj("script = part%s(script);\n"::formatted)
                    .collect(Collectors.joining());
            body.append(method(test, "var script = " + first + ";\n" + inTurn + "script.verify()"));
            for (int i = 0; i < parts.size(); i++) {
                String head = "private static %1$s part%2$s(%1$s script)".formatted(verifier + types, i + 1);
                body.append(method(head, "return script" + chain(parts.get(i))));
            }
        }
        body.append(method("private static " + imports.of(Reducer.class) + types + " reducer()", reducer()));
        body.append(method("private static " + state + " start()", "return " + start));
        String code = "class RecordedTest {\n"
                + withHelpers(body.toString()).indent(4).replaceAll(" +\n", "\n") + "}\n";
        return (imports.packageName.isEmpty() ? "" : "package " + imports.packageName + ";\n\n")
                + imports.declarationsFor(code)
                + "\n/** It expects what happened. Change that to what should happen, and mend the reducer until it passes. */\n"
                + code;
    }

    private static String method(String head, String statements) {
        return "\n" + head + " {\n" + (statements + ";").indent(4) + "}\n";
    }

    private static String chain(List<String> calls) {
        return ("\n" + String.join("\n", calls)).replace("\n", "\n        ");
    }

    private static List<List<String>> inMethods(List<String> calls) {
        List<List<String>> parts = new ArrayList<>();
        for (int from = 0; from < calls.size(); from += STEPS_IN_A_METHOD) {
            parts.add(new ArrayList<>(calls.subList(from, Math.min(calls.size(), from + STEPS_IN_A_METHOD))));
        }
        return parts;
    }

    private List<String> calls(List<Step<S, A>> steps) {
        Expectations expectations = new Expectations(literals, viewer.secrets());
        List<String> calls = new ArrayList<>();
        boolean hasUncheckedChanges = false;
        for (Step<S, A> step : steps) {
            String action = valueOf(recorded.actionType(), step.action, MOST_VALUES_IN_AN_ACTION)
                    .getOrElseThrow(
                            () -> new CommandRefusedException("copy as a test: an action has over 2 MiB of JSON."
                                    + " Export the history, and replay it with TimeTravel.assertReplays."));
            // The name is quoted, so that no text of it can end the comment.
            String source = step.effect == null ? "" : "// From the effect " + Scalars.quoted(step.effect, '"') + "\n";
            if (step.thrown != null) {
                calls.add(source + ".sendRefused(" + action + ", " + nameable(step.thrown.getClass()) + ".class)");
            } else {
                calls.add(source + ".send(" + action + ")");
                if (step.isChecked) {
                    List<String> checks = expectations.between(recorded.stateType(), step.before, step.after);
                    calls.addAll(checks);
                    hasUncheckedChanges |= checks.isEmpty();
                }
            }
        }
        if (hasUncheckedChanges) {
            // As in a state that is no record, where there is no path to write.
            valueOf(recorded.stateType(), steps.get(steps.size() - 1).after, MOST_VALUES_IN_THE_STATE)
                    // No two throwables are equal.
                    .filter(end -> !end.contains(WITH_THROWABLES))
                    .forEach(end -> calls.add(".expectState(" + end + ")"));
        }
        return calls;
    }

    private String nameable(Class<?> type) {
        return imports.canSee(type) ? imports.of(type) : nameable(type.getSuperclass());
    }

    private String reducer() {
        Reducer<S, A> reducer = Erased.<Probe.Socket<S, A>>cast(
                        recorded.recorder().host("copy as a test").store().monitor())
                .reducer();
        return new ReducerName(imports, reducer, rawOf(recorded.stateType()), recorded.actionType())
                .in(recorded.builders().stream())
                .map(name -> "return " + name)
                .getOrElse("throw new AssertionError(\"Return the application's reducer here.\")");
    }

    private String withHelpers(String body) {
        String methods = body.stripLeading() + (body.contains(WITH_THROWABLES) ? throwablesHelper() : "");
        if (!body.contains(Literals.TABLE + "(")) {
            return methods;
        }
        String table = imports.of(Entities.class);
        String head =
                "@SafeVarargs\n@SuppressWarnings(\"varargs\")\nprivate static <K, V> %s<K, V> %s(%s<K, V>... rows)"
                        .formatted(table, Literals.TABLE, imports.of(Tuple2.class));
        return methods
                + method(head, "return %s.<K, V>empty().putAll(%s.of(rows))".formatted(table, imports.of(List.class)));
    }

    /** A test has no history to read its JSON, so it makes its own stand-ins. */
    private String throwablesHelper() {
        String jackson = "tools.jackson.databind.";
        return method(
                "private static %s<%s.Builder> throwables()"
                        .formatted(imports.of(Consumer.class), imports.of(JsonMapper.class)),
                """
                var standIns = new %s<RuntimeException>() {
                    @Override
                    public RuntimeException deserialize(%s in, %s context) {
                        var message = context.readTree(in).get("message");
                        return new RuntimeException(message.isNull() ? null : message.asString());
                    }
                };
                return mapper -> mapper.addModule(new %s()
                        .addDeserializer(Throwable.class, standIns)
                        .addDeserializer(Exception.class, standIns)
                        .addDeserializer(RuntimeException.class, standIns))""".formatted(
                                imports.of(jackson + "ValueDeserializer"),
                                imports.of("tools.jackson.core.JsonParser"),
                                imports.of(jackson + "DeserializationContext"),
                                imports.of(jackson + "module.SimpleModule")));
    }

    private Option<String> valueOf(Type declared, Object value, int mostValues) {
        return literals.of(value, mostValues)
                .orElse(() -> recorded.appJson()
                        .readableText(declared, value, MOST_JSON_BYTES)
                        .map(json -> reading(declared, json)));
    }

    private String reading(Type declared, String json) {
        String type = declared instanceof Class
                ? imports.of(declared) + ".class"
                : "new " + imports.of(TypeReference.class) + "<" + imports.of(declared) + ">() {}";
        List<String> constants = new ArrayList<>();
        for (int from = 0; from < json.length(); from += CHARACTERS_IN_A_CONSTANT) {
            constants.add(Scalars.quoted(
                    json.substring(from, Math.min(json.length(), from + CHARACTERS_IN_A_CONSTANT)), '"'));
        }
        String text = constants.size() == 1
                ? constants.get(0)
                : "String.join(\n        \"\",\n        " + String.join(",\n        ", constants) + ")";
        return imports.of(StateJson.class) + ".of(" + type + ")"
                + (json.contains('"' + RecordedThrowable.CLASS + "\":") ? WITH_THROWABLES : "") + ".fromJson(" + text
                + ")";
    }
}
