package dev.weir.simulation.model;

import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.AppReducer;
import dev.weir.simulation.app.Issue;
import dev.weir.simulation.app.PlannedFailure;
import dev.weir.simulation.app.Screen;
import dev.weir.simulation.app.User;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.support.Situation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The state. Undo is a list of versions with a cursor.
 *
 * @param present the version at the cursor, with the changes that are left out of undo
 * @param group the group that a further edit may join
 */
public record ModelApp(
        List<ModelProject> versions, int cursor, ModelProject present, Optional<String> group, Screen screen) {
    public static final ModelApp START =
            new ModelApp(List.of(ModelProject.EMPTY), 0, ModelProject.EMPTY, Optional.empty(), Screen.START);

    public List<Issue> issues() {
        return present.issues();
    }

    public List<User> users() {
        return present.users();
    }

    public boolean canUndo() {
        return cursor > 0;
    }

    public boolean canRedo() {
        return cursor < versions.size() - 1;
    }

    /** The state after the action. Throws {@link PlannedFailure} if it is to be refused. */
    ModelApp after(Action action, Coverage coverage) {
        if (action instanceof Action.Look look) {
            return new ModelApp(versions, cursor, present, group, look.screen());
        }
        if (action instanceof Action.Undo) {
            coverage.meetIf(canUndo(), Situation.UNDONE);
            return jumped(-1);
        }
        if (action instanceof Action.Redo) {
            coverage.meetIf(canRedo(), Situation.REDONE);
            return jumped(1);
        }
        if (action instanceof Action.Jump jump) {
            return jumped(jump.steps());
        }
        if (action instanceof Action.Blur) {
            return new ModelApp(versions, cursor, present, Optional.empty(), screen);
        }
        ModelProject next = present.after(action);
        if (action instanceof Action.ReloadIssues reload && reload.forgetUndo()) {
            coverage.meetIf(versions.size() > 1, Situation.UNDO_CLEARED);
            return new ModelApp(List.of(next), 0, next, Optional.empty(), screen);
        }
        if (action instanceof Action.UserPushed) {
            return new ModelApp(
                    versions.stream().map(version -> version.after(action)).toList(), cursor, next, group, screen);
        }
        if (next.equals(present)) {
            return this;
        }
        if (action instanceof Action.PreviewPoints) {
            return new ModelApp(versions, cursor, next, group, screen);
        }
        if (action instanceof Action.TeamLoaded) {
            List<ModelProject> edited = new ArrayList<>(versions);
            edited.set(cursor, versions.get(cursor).after(action));
            return new ModelApp(edited, cursor, next, group, screen);
        }
        return withStep(
                next,
                action instanceof Action.Retitle edit ? Optional.of("title " + edit.issue()) : Optional.empty(),
                coverage);
    }

    private ModelApp jumped(int steps) {
        int to = Math.max(0, Math.min(versions.size() - 1, cursor + steps));
        return to == cursor ? this : new ModelApp(versions, to, versions.get(to), Optional.empty(), screen);
    }

    private ModelApp withStep(ModelProject next, Optional<String> nextGroup, Coverage coverage) {
        boolean joins = nextGroup.isPresent() && nextGroup.equals(group);
        coverage.meetIf(joins, Situation.UNDO_STEP_JOINED);
        List<ModelProject> kept = new ArrayList<>(versions.subList(0, joins ? cursor : cursor + 1));
        if (kept.size() > AppReducer.UNDO_STEPS) {
            coverage.meet(Situation.UNDO_STEP_FORGOTTEN);
            kept.remove(0);
        }
        kept.add(next);
        return new ModelApp(kept, kept.size() - 1, next, nextGroup, screen);
    }
}
