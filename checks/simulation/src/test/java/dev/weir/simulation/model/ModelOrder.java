package dev.weir.simulation.model;

import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.Issue;
import dev.weir.simulation.app.PlannedFailure;
import java.util.ArrayList;
import java.util.List;

/** The edits that go by a row's place, made on a list. */
final class ModelOrder {
    private final List<Issue> issues;

    private ModelOrder(List<Issue> issues) {
        this.issues = new ArrayList<>(issues);
    }

    static List<Issue> after(List<Issue> issues, Action.Arrange action) {
        ModelOrder order = new ModelOrder(issues);
        order.edit(action);
        return List.copyOf(order.issues);
    }

    private void edit(Action.Arrange action) {
        if (action instanceof Action.PlaceIssues place) {
            long anchor = place.anchor();
            for (Issue issue : place.issues()) {
                putBefore(issue, anchor);
                anchor = place.upwards() ? issue.id() : anchor;
            }
        } else if (action instanceof Action.MoveIssue move && has(move.issue())) {
            putBefore(issues.get(indexOf(move.issue())), move.anchor());
        } else if (action instanceof Action.MoveIssueToEnd move && has(move.issue())) {
            issues.add(issues.remove(indexOf(move.issue())));
        } else if (action instanceof Action.Renumber edit && has(edit.issue()) && edit.issue() != edit.id()) {
            if (has(edit.id())) {
                throw new PlannedFailure(Action.Arrange.REFUSAL);
            }
            issues.replaceAll(issue -> issue.id() == edit.issue() ? issue.withId(edit.id()) : issue);
        }
    }

    private void putBefore(Issue issue, long anchor) {
        if (!has(anchor)) {
            throw new PlannedFailure(Action.Arrange.REFUSAL);
        }
        if (issue.id() == anchor) {
            issues.set(indexOf(anchor), issue);
        } else {
            issues.removeIf(old -> old.id() == issue.id());
            issues.add(indexOf(anchor), issue);
        }
    }

    private boolean has(long id) {
        return indexOf(id) >= 0;
    }

    private int indexOf(long id) {
        for (int index = 0; index < issues.size(); index++) {
            if (issues.get(index).id() == id) {
                return index;
            }
        }
        return -1;
    }
}
