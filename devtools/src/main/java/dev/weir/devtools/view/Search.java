package dev.weir.devtools.view;

import dev.weir.devtools.view.View.Child;
import dev.weir.json.text.Pointers;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Finds places in a state: the path that was typed, then rows with that key, then names and values that have its words.
 * It sees only what the page may show.
 */
public final class Search {
    private static final int MOST_HITS = 100;
    private static final int MOST_VALUES = 3_000_000;

    /** Tables that lie inside a larger one are left to the slow search. */
    private static final int MOST_ROWS_TO_ENTER = 50;

    private static final Pattern GROUPED_DIGITS = Pattern.compile("\\d{1,3}(,\\d{3})+");

    private final Map<List<String>, Vector<Child>> hits = new LinkedHashMap<>();
    private final String text;
    private final List<String> words;
    private int values;

    /**
     * What was found.
     *
     * @param hits the way to each place
     * @param isComplete false if it stopped at a limit, or at a path or a key
     */
    public record Result(List<Vector<Child>> hits, boolean isComplete) {}

    private Search(String text) {
        this.text = text;
        this.words = List.of(text.toLowerCase(Locale.ROOT).split("\\s+", -1));
    }

    /** Unless it is to go on, it stops once it has found a path or a key, which takes no time. */
    public static Result in(View state, String typed, boolean goesOn) {
        Search search = new Search(typed.strip());
        if (search.text.startsWith("/")) {
            search.follow(state, Pointers.steps(search.text));
        }
        search.lookUp(Vector.empty(), state);
        boolean scans = goesOn || search.hits.isEmpty();
        if (scans) {
            search.scan(Vector.empty(), state);
        }
        return new Result(List.copyOf(search.hits.values()), scans && !search.isOver());
    }

    /** Tells whether anything in the view is redacted. */
    public static boolean holdsHidden(View view) {
        return view.kind() == View.Kind.HIDDEN
                || view.kind() == View.Kind.PROBLEM
                || view.children(0).anyMatch(child -> Keys.isDigest(child.step()) || holdsHidden(child.view()));
    }

    private void follow(View state, List<String> steps) {
        Option<Vector<Child>> way = Option.some(Vector.empty());
        for (String step : steps) {
            way = way.flatMap(sofar ->
                    (sofar.isEmpty() ? state : sofar.last().view()).child(step).map(sofar::append));
        }
        way.forEach(this::add);
    }

    private void lookUp(Vector<Child> way, View view) {
        String key = GROUPED_DIGITS.matcher(text).matches() ? text.replace(",", "") : text;
        if (view instanceof Rows rows) {
            rows.lookUp(text).orElse(() -> rows.lookUp(key)).forEach(row -> add(way.append(row)));
        } else if (view instanceof Items items) {
            items.child("id=" + key).forEach(element -> add(way.append(element)));
        }
        if (view.kind() == View.Kind.OBJECT || (isSearched(view) && view.size() <= MOST_ROWS_TO_ENTER)) {
            view.children(0).forEach(child -> lookUp(way.append(child), child.view()));
        }
    }

    private void scan(Vector<Child> way, View view) {
        for (var rest = view.children(0).iterator(); !isOver() && rest.hasNext(); values++) {
            Child child = rest.next();
            View inner = child.view();
            boolean isValue = inner instanceof Leaf && inner.kind() != View.Kind.PROBLEM;
            if ((view.kind() != View.Kind.LIST && matches(child.name())) || (isValue && matches(inner.text()))) {
                add(way.append(child));
            } else if (inner.size() > 0 && isSearched(inner)) {
                scan(way.append(child), inner);
            }
        }
    }

    /** An undo history's steps are no part of the present. */
    private static boolean isSearched(View view) {
        return view.kind() != View.Kind.STEPS;
    }

    private boolean matches(String candidate) {
        return words.stream().allMatch(candidate.toLowerCase(Locale.ROOT)::contains);
    }

    private void add(Vector<Child> way) {
        if (hits.size() < MOST_HITS) {
            hits.putIfAbsent(way.map(Child::step).asJava(), way);
        }
    }

    private boolean isOver() {
        return hits.size() >= MOST_HITS || values >= MOST_VALUES;
    }
}
