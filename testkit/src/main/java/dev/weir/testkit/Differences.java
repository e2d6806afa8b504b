package dev.weir.testkit;

import dev.weir.selectors.Entities;
import dev.weir.store.structure.Opening;
import dev.weir.store.structure.Parts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The paths at which two values differ. */
final class Differences {
    private static final int MAX_LINES = 20;
    private static final int MAX_VALUE_LENGTH = 200;
    private static final int CONTEXT = 40;
    private static final Pattern PLAIN_STEP = Pattern.compile("[^/:\\s]+");

    private final List<String> lines = new ArrayList<>();

    /** The expected values on the way to the one at hand, since objects without {@code equals} may form a cycle. */
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

    private int count;

    private Differences() {}

    static void require(String subject, @Nullable Object expected, @Nullable Object actual) {
        Differences found = new Differences();
        found.compare("", expected, actual);
        if (found.count > 0) {
            String more = found.count > MAX_LINES ? "\n  and " + (found.count - MAX_LINES) + " more" : "";
            throw new AssertionError(subject + " is not as expected:\n  " + String.join("\n  ", found.lines) + more);
        }
    }

    static String show(@Nullable Object value) {
        return excerpt(textOf(value), 0);
    }

    private static String textOf(@Nullable Object value) {
        String text = value instanceof String ? "\"" + value + "\"" : String.valueOf(value);
        return text.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t");
    }

    private static String excerpt(String text, int from) {
        int to = Math.min(text.length(), from + MAX_VALUE_LENGTH);
        return (from > 0 ? "…" : "") + text.substring(from, to) + (to < text.length() ? "…" : "");
    }

    /** A key is quoted if it could be misread. */
    private static String pathTo(String path, @Nullable Object name) {
        String step = String.valueOf(name);
        return path + "/" + (PLAIN_STEP.matcher(step).matches() ? step : show(step));
    }

    private void compare(String path, @Nullable Object expected, @Nullable Object actual) {
        if (Objects.equals(expected, actual) || (expected != null && !open.add(expected))) {
            return;
        }
        Parts wanted = Parts.of(expected);
        Parts got = Parts.of(actual);
        boolean sameClass = expected != null && actual != null && expected.getClass() == actual.getClass();
        int earlier = count;
        if (wanted.kind() != got.kind() || (wanted.kind() == Parts.Kind.FIELDS && !sameClass)) {
            differ(path, expected, actual);
        } else {
            switch (wanted.kind()) {
                case OPAQUE -> differ(path, expected, actual);
                case WRAPPED ->
                    compare(path, wanted.values().get(0), got.values().get(0));
                case FIELDS, KEYS -> compareNamed(path, wanted, got);
                case INDEXES -> compareLists(path, wanted.values(), got.values());
                case UNORDERED -> compareSets(path, wanted.values(), got.values());
            }
        }
        if (count == earlier) {
            explainEqualParts(path, Objects.requireNonNull(expected), Objects.requireNonNull(actual), wanted, got);
        }
        open.remove(expected);
    }

    /** All parts are alike, which is enough unless the order or the kind of collection differs. */
    private void explainEqualParts(String path, Object expected, Object actual, Parts wanted, Parts got) {
        if (expected instanceof Entities && !wanted.names().equals(got.names())) {
            int index = 0;
            while (Objects.equals(wanted.names().get(index), got.names().get(index))) {
                index++;
            }
            add(
                    path,
                    "the rows are in another order: expected %s at index %d, but was %s"
                            .formatted(
                                    show(wanted.names().get(index)),
                                    index,
                                    show(got.names().get(index))));
        } else if (isVavrs(expected) != isVavrs(actual)
                || expected.getClass().isArray() != actual.getClass().isArray()) {
            add(
                    path,
                    "expected a " + expected.getClass().getTypeName() + ", but was a "
                            + actual.getClass().getTypeName());
        } else if (wanted.kind() == Parts.Kind.FIELDS && !isJustItsFields(expected.getClass())) {
            differ(path, expected, actual);
        }
    }

    /** Otherwise its own {@code equals}, or a superclass in the JDK, knows of something that the parts do not show. */
    private static boolean isJustItsFields(Class<?> type) {
        if (type == Object.class || type.isRecord()) {
            return true;
        }
        boolean hasEquals = Arrays.stream(type.getDeclaredMethods())
                .anyMatch(method -> method.getName().equals("equals"));
        return !hasEquals && type.getClassLoader() != null && isJustItsFields(type.getSuperclass());
    }

    private static boolean isVavrs(Object value) {
        return value instanceof io.vavr.Value;
    }

    private void compareNamed(String path, Parts wanted, Parts got) {
        Map<@Nullable Object, @Nullable Object> left = new LinkedHashMap<>();
        for (int i = 0; i < got.names().size(); i++) {
            left.put(got.names().get(i), got.values().get(i));
        }
        for (int i = 0; i < wanted.names().size(); i++) {
            Object name = wanted.names().get(i);
            if (left.containsKey(name)) {
                compare(pathTo(path, name), wanted.values().get(i), left.remove(name));
            } else {
                add(pathTo(path, name), "missing " + show(wanted.values().get(i)));
            }
        }
        left.forEach((name, value) -> add(pathTo(path, name), "unexpected " + show(value)));
    }

    /** Leaves out the ends that agree, so that one inserted element is one line. */
    private void compareLists(String path, List<?> wanted, List<?> got) {
        int wantedEnd = wanted.size();
        int gotEnd = got.size();
        while (wantedEnd > 0 && gotEnd > 0 && Objects.equals(wanted.get(wantedEnd - 1), got.get(gotEnd - 1))) {
            wantedEnd--;
            gotEnd--;
        }
        for (int i = 0; i < Math.max(wantedEnd, gotEnd); i++) {
            if (i >= gotEnd) {
                add(path + "/" + i, "missing " + show(wanted.get(i)));
            } else if (i >= wantedEnd) {
                add(path + "/" + i, "unexpected " + show(got.get(i)));
            } else {
                compare(path + "/" + i, wanted.get(i), got.get(i));
            }
        }
    }

    private void compareSets(String path, List<?> wanted, List<?> got) {
        Set<@Nullable Object> left = new LinkedHashSet<>(got);
        for (Object element : wanted) {
            if (!left.remove(element)) {
                add(path, "missing " + show(element));
            }
        }
        left.forEach(element -> add(path, "unexpected " + show(element)));
    }

    private void differ(String path, @Nullable Object expected, @Nullable Object actual) {
        String wantedText = textOf(expected);
        String gotText = textOf(actual);
        int first = Arrays.mismatch(wantedText.toCharArray(), gotText.toCharArray());
        int from = first < MAX_VALUE_LENGTH - CONTEXT ? 0 : first - CONTEXT;
        String wanted = excerpt(wantedText, from);
        String got = excerpt(gotText, from);
        if (wanted.equals(got) && expected != null && actual != null) {
            wanted += " (" + expected.getClass().getSimpleName() + ")";
            got += " (" + actual.getClass().getSimpleName() + ")";
        }
        String hint = actual instanceof Record && Parts.isHidden(actual)
                ? ". Its module hides the paths. " + Opening.remedyFor(actual.getClass()) + "."
                : "";
        add(path, "expected " + wanted + ", but was " + got + hint);
    }

    private void add(String path, String difference) {
        if (count++ < MAX_LINES) {
            lines.add(path.isEmpty() ? difference : path + ": " + difference);
        }
    }
}
