package dev.weir.json.patch;

import dev.weir.json.binding.Histories;
import dev.weir.json.binding.JsonShape;
import dev.weir.json.binding.Part;
import dev.weir.json.binding.TypedPart;
import dev.weir.json.text.Pointers;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The patch of an undo history. Each version that is new in its place is a {@code copy} of one that the document has: of
 * itself, if it only moved, and else of its neighbour, followed by their difference. What was dropped is removed last, so
 * that it can still be copied.
 */
final class HistoryDiff {
    private static final List<String> COMPONENTS = List.of("past", "present", "future");

    private final Differ differ;
    private final Part version;

    /** The three places of the document, as the operations so far have left them. */
    private final Place past;

    private final Place present;
    private final Place future;

    private record Place(String path, boolean isList, List<Object> has, List<Object> wanted) {
        String pathOf(int index) {
            return isList ? Pointers.child(path, index) : path;
        }
    }

    private record Spot(Place place, int index) {
        Object version() {
            return place.has.get(index);
        }
    }

    private HistoryDiff(Differ differ, Part version, List<Place> places) {
        this.differ = differ;
        this.version = version;
        this.past = places.get(0);
        this.present = places.get(1);
        this.future = places.get(2);
    }

    /** Null unless this is a history of something larger than a string or a number. */
    static @Nullable HistoryDiff of(
            Differ differ, String path, JsonShape.Fields shape, @Nullable Object[] before, @Nullable Object[] after) {
        if (!Histories.isHistory(shape.type().getRawClass())) {
            return null;
        }
        List<String> names =
                shape.fields().stream().map(JsonShape.Field::javaName).toList();
        List<Place> places = new ArrayList<>();
        for (String component : COMPONENTS) {
            int at = names.indexOf(component);
            if (at < 0 || !(shape.fields().get(at).part() instanceof TypedPart)) {
                return null;
            }
            boolean isList = !component.equals("present");
            String place = Pointers.child(path, shape.fields().get(at).name());
            places.add(new Place(place, isList, versionsIn(before[at], isList), versionsIn(after[at], isList)));
        }
        boolean isSmall =
                places.stream().flatMap(place -> place.wanted.stream()).allMatch(StandardEquality::isValueLike);
        return isSmall
                ? null
                : new HistoryDiff(
                        differ, shape.fields().get(names.indexOf("present")).part(), places);
    }

    private static List<Object> versionsIn(@Nullable Object component, boolean isList) {
        return new ArrayList<>(
                isList ? Erased.<Vector<Object>>cast(component).asJava() : Collections.singletonList(component));
    }

    boolean covers(JsonShape.Field field) {
        return COMPONENTS.contains(field.javaName());
    }

    void run() {
        int forgotten = past.wanted.isEmpty() ? 0 : Math.max(0, indexOf(past.has, past.wanted.get(0)));
        int keptPast = commonRun(past.has.subList(forgotten, past.has.size()), past.wanted);
        int keptFuture = commonRun(reversed(future.has), reversed(future.wanted));
        int newFuture = future.wanted.size() - keptFuture;
        boolean presentStays = StandardEquality.test(present.has.get(0), present.wanted.get(0));

        if (presentStays && past.has.isEmpty()) {
            addPastBackwards();
        } else {
            for (int index = keptPast; index < past.wanted.size(); index++) {
                add(past, forgotten + index, past.wanted.get(index), before(past, index == 0 ? 0 : forgotten + index));
            }
        }
        for (int index = 0; index < newFuture; index++) {
            add(future, index, future.wanted.get(index), before(future, index));
        }
        if (!presentStays) {
            changePresent(keptPast < past.wanted.size() ? forgotten + past.wanted.size() : 0);
        }
        remove(past, forgotten + past.wanted.size(), past.has.size());
        remove(past, 0, forgotten);
        remove(future, newFuture, future.has.size() - keptFuture);
    }

    private void addPastBackwards() {
        Spot newer = new Spot(present, 0);
        for (Object older : reversed(past.wanted)) {
            add(past, 0, older, newer);
            newer = new Spot(past, 0);
        }
    }

    private Spot before(Place place, int index) {
        return index == 0 ? new Spot(present, 0) : new Spot(place, index - 1);
    }

    private void add(Place place, int index, Object wanted, Spot neighbour) {
        Spot source = find(wanted).getOrElse(neighbour);
        Object copied = source.version();
        differ.patch.copy(source.place.pathOf(source.index), place.pathOf(index));
        differ.compare(place.pathOf(index), version, copied, wanted);
        place.has.add(index, wanted);
        differ.endOfStep();
    }

    /** The new present follows the past's newest step, if there is one, which ends at this index. */
    private void changePresent(int endOfNewPast) {
        Object wanted = present.wanted.get(0);
        Spot source = find(wanted).getOrElse(before(past, endOfNewPast));
        if (!StandardEquality.test(source.version(), present.has.get(0))) {
            differ.patch.copy(source.place.pathOf(source.index), present.path);
        }
        differ.compare(present.path, version, source.version(), wanted);
    }

    private void remove(Place place, int from, int to) {
        for (int index = to - 1; index >= from; index--) {
            differ.patch.remove(place.pathOf(index));
        }
    }

    private Option<Spot> find(Object wanted) {
        return Vector.of(present, past, future)
                .map(place -> new Spot(place, indexOf(place.has, wanted)))
                .find(spot -> spot.index >= 0);
    }

    private static int indexOf(List<Object> versions, Object wanted) {
        for (int index = 0; index < versions.size(); index++) {
            if (StandardEquality.test(versions.get(index), wanted)) {
                return index;
            }
        }
        return -1;
    }

    private static int commonRun(List<Object> one, List<Object> other) {
        int length = 0;
        while (length < Math.min(one.size(), other.size())
                && StandardEquality.test(one.get(length), other.get(length))) {
            length++;
        }
        return length;
    }

    private static List<Object> reversed(List<Object> versions) {
        List<Object> copy = new ArrayList<>(versions);
        Collections.reverse(copy);
        return copy;
    }
}
