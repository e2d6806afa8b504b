package dev.weir.simulation.app;

import dev.weir.selectors.Entities;
import dev.weir.store.Feature;
import dev.weir.store.Lens;
import dev.weir.store.OptionalLens;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import dev.weir.store.Undoable;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/**
 * The reducer. It keeps whatever an edit leaves equal. So the state is another instance exactly when it is another
 * value, and the model need not know of instances.
 */
public final class AppReducer {
    public static final int UNDO_STEPS = 4;

    private static final Reducer<Entities<Long, Issue>, Action> ISSUES =
            Reducers.<Entities<Long, Issue>, Action>handlers(Action.class)
                    .on(
                            Action.SaveIssue.class,
                            (issues, save) ->
                                    oldIfEqual(issues, issues.put(save.issue().id(), save.issue())))
                    .on(
                            Action.SaveIssues.class,
                            (issues, save) -> oldIfEqual(issues, issues.putAll(save.issues(), Issue::id)))
                    .on(Action.ReloadIssues.class, (issues, reload) -> issues.replaceAll(reload.issues(), Issue::id))
                    .on(
                            Action.Retitle.class,
                            (issues, edit) ->
                                    issue(edit.issue()).then(Issue::title).set(issues, edit.title()))
                    .on(
                            Action.Assign.class,
                            (issues, edit) ->
                                    issue(edit.issue()).then(Issue::assignee).set(issues, edit.user()))
                    .on(
                            Action.Estimated.class,
                            (issues, edit) ->
                                    issue(edit.issue()).then(Issue::points).set(issues, edit.points()))
                    .on(
                            Action.PreviewPoints.class,
                            (issues, edit) ->
                                    issue(edit.issue()).then(Issue::points).set(issues, edit.points()))
                    .on(
                            Action.CloseIssues.class,
                            (issues, close) -> issues.updateAll(close.issues(), ifChanged(Issue::closed)))
                    .on(
                            Action.AddIssue.class,
                            (issues, add) -> issues.putIfAbsent(add.issue().id(), add.issue()))
                    .on(Action.Renumber.class, refusing(AppReducer::renumber))
                    .on(
                            Action.MoveIssue.class,
                            refusing((issues, move) -> issues.moveBefore(move.issue(), move.anchor())))
                    .on(Action.MoveIssueToEnd.class, (issues, move) -> issues.moveToEnd(move.issue()))
                    .on(Action.PlaceIssues.class, refusing(AppReducer::place))
                    .on(Action.RemoveIssue.class, (issues, remove) -> issues.remove(remove.issue()))
                    .on(Action.RemoveIssues.class, (issues, remove) -> issues.removeAll(remove.issues()))
                    .on(Action.RemoveClosed.class, (issues, remove) -> issues.removeIf(issue -> !issue.open()))
                    .on(Action.RemoveUser.class, AppReducer::unassign);

    private static final Reducer<Entities<Integer, User>, Action> USERS =
            Reducers.<Entities<Integer, User>, Action>handlers(Action.class)
                    .on(
                            Action.SaveUser.class,
                            (users, save) -> users.upsert(save.user().id(), save.user(), AppReducer::oldIfEqual))
                    .on(
                            Action.TeamLoaded.class,
                            (users, team) -> users.upsertAll(team.users(), User::id, AppReducer::oldIfEqual))
                    .on(
                            Action.UserPushed.class,
                            (users, push) -> users.upsert(push.user().id(), push.user(), AppReducer::oldIfEqual))
                    .on(Action.PurgeUser.class, (users, purge) -> users.remove(purge.user()))
                    .on(Action.RemoveUser.class, (users, remove) -> users.remove(remove.user()));

    private static final Feature<Screen, Action.Look> SCREEN =
            Feature.of(Action.Look.class, (screen, look) -> oldIfEqual(screen, look.screen()));

    private AppReducer() {}

    public static Reducer<App, Action> create(IssueIndex index) {
        Reducer<Entities<Long, Issue>, Action> cascade = Reducers.<Entities<Long, Issue>, Action>handlers(Action.class)
                .on(
                        Action.PurgeUser.class,
                        (issues, purge) -> issues.removeAll(index.assignedTo(purge.user(), issues)));
        Reducer<Project, Action> tables = Reducers.handlers(Project.class, Action.class)
                .slice(Project::users, USERS)
                .slice(Project::issues, ISSUES.andThen(cascade));
        Reducer<Undoable<Project>, Action> project = Reducers.undoable(
                        tables.andThen(AppReducer::validate), Action.Undo.class, Action.Redo.class)
                .maxSize(UNDO_STEPS)
                .groupBy(action ->
                        action instanceof Action.Retitle edit ? Option.some("title " + edit.issue()) : Option.none())
                .endGroupOn(Action.Blur.class)
                .jumpOn(Action.Jump.class, Action.Jump::steps)
                .applyingToPresentOnly(Action.PreviewPoints.class)
                .applyingToAllSteps(Action.UserPushed.class)
                .ignoring(Action.TeamLoaded.class::isInstance)
                .clearOn(action -> action instanceof Action.ReloadIssues reload && reload.forgetUndo());
        return Feature.of(
                        Action.class, Reducers.handlers(App.class, Action.class).slice(App::project, project))
                .mount(App::screen, SCREEN)
                .reducer();
    }

    private static OptionalLens<Entities<Long, Issue>, Issue> issue(long id) {
        return Lens.row(id);
    }

    /** Runs after the edit, so that a refusal has something to throw away. */
    private static Project validate(Project project, Action action) {
        if (action instanceof Action.Assign assign && !project.users().containsKey(assign.user())) {
            throw new PlannedFailure("no such user");
        }
        if (action instanceof Action.Estimated estimate && estimate.points() < 0) {
            throw new PlannedFailure("negative points");
        }
        return project;
    }

    private static Entities<Long, Issue> unassign(Entities<Long, Issue> issues, Action.RemoveUser remove) {
        return issues.updateAll(
                issues.keys(), issue -> issue.assignee() == remove.user() ? issue.withAssignee(Issue.NOBODY) : issue);
    }

    private static Entities<Long, Issue> renumber(Entities<Long, Issue> issues, Action.Renumber edit) {
        return issues.rekey(edit.issue(), edit.id()).update(edit.id(), ifChanged(issue -> issue.withId(edit.id())));
    }

    private static Entities<Long, Issue> place(Entities<Long, Issue> issues, Action.PlaceIssues place) {
        Entities<Long, Issue> placed = issues;
        long anchor = place.anchor();
        for (Issue issue : place.issues()) {
            placed = placed.putBefore(issue.id(), issue, anchor);
            if (place.upwards()) {
                anchor = issue.id();
            }
        }
        return oldIfEqual(issues, placed);
    }

    /** The table decides what to refuse, so the model checks that too. */
    private static <S, A> Reducer<S, A> refusing(Reducer<S, A> edit) {
        return (state, action) -> {
            try {
                return edit.reduce(state, action);
            } catch (IllegalArgumentException refused) {
                throw new PlannedFailure(Action.Arrange.REFUSAL);
            }
        };
    }

    private static UnaryOperator<Issue> ifChanged(UnaryOperator<Issue> edit) {
        return issue -> oldIfEqual(issue, edit.apply(issue));
    }

    private static <T> T oldIfEqual(T old, T fresh) {
        return old.equals(fresh) ? old : fresh;
    }
}
