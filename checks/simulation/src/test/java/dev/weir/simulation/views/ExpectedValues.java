package dev.weir.simulation.views;

import dev.weir.simulation.model.ModelApp;
import java.util.ArrayList;
import java.util.List;

/** The values that one stream has yet to pass: its view of each state shown since it began, up to the first failure. */
final class ExpectedValues {
    /** Starts with the value that the subscriber had last, or should have first. No two neighbours are equal. */
    private final List<Object> values = new ArrayList<>();

    private final View<?> view;
    private final List<ModelApp> shownStates;
    private int statesRead;

    /** The list is a live one, which grows. */
    ExpectedValues(View<?> view, List<ModelApp> shownStates) {
        this.view = view;
        this.shownStates = shownStates;
        this.statesRead = shownStates.size();
        values.add(view.expectedFor(shownStates.get(statesRead - 1)));
    }

    Object newest() {
        while (statesRead < shownStates.size() && !last().equals(View.FAILURE)) {
            Object value = view.expectedFor(shownStates.get(statesRead++));
            if (!value.equals(last())) {
                values.add(value);
            }
        }
        return last();
    }

    private Object last() {
        return values.get(values.size() - 1);
    }

    /** Moves on to this value, and returns by how many changes. Returns -1 if it is not to come. */
    int advanceTo(Object value) {
        newest();
        int distance = values.indexOf(value);
        values.subList(0, Math.max(0, distance)).clear();
        return distance;
    }

    /** The value after the one passed last, or that one if there is no other. */
    Object next() {
        return values.get(Math.min(1, values.size() - 1));
    }
}
