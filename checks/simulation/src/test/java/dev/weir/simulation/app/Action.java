package dev.weir.simulation.app;

import java.util.List;

/** Everything that can happen to the state. */
public sealed interface Action {
    record SaveIssue(Issue issue) implements Action {}

    record SaveIssues(List<Issue> issues) implements Action {}

    /** Makes these the only issues, in this order, and forgets the undo history if told to. */
    record ReloadIssues(List<Issue> issues, boolean forgetUndo) implements Action {}

    /** Leaves an issue that has this id as it is. */
    record AddIssue(Issue issue) implements Action {}

    /** Goes by a row's place. Refused if the anchor is not there, or the new id is taken. */
    sealed interface Arrange extends Action {
        String REFUSAL = "no such place";
    }

    record Renumber(long issue, long id) implements Arrange {}

    record MoveIssue(long issue, long anchor) implements Arrange {}

    record MoveIssueToEnd(long issue) implements Arrange {}

    /** Puts each before the anchor or, going upwards, before the one that came last. */
    record PlaceIssues(List<Issue> issues, long anchor, boolean upwards) implements Arrange {}

    /** A run of these for one issue is one step of undo. */
    record Retitle(long issue, String title) implements Action {}

    /** Refused if there is no such user, which a replay can bring about too. */
    record Assign(long issue, int user) implements Action {}

    record CloseIssues(List<Long> issues) implements Action {}

    record RemoveIssue(long issue) implements Action {}

    record RemoveIssues(List<Long> issues) implements Action {}

    record RemoveClosed() implements Action {}

    record SaveUser(User user) implements Action {}

    /** The user's issues go to nobody. */
    record RemoveUser(int user) implements Action {}

    /** The user's issues go too. */
    record PurgeUser(int user) implements Action {}

    record Look(Screen screen) implements Action {}

    record Undo() implements Action {}

    record Redo() implements Action {}

    record Jump(int steps) implements Action {}

    /** Changes nothing, but ends a run of {@link Retitle}. */
    record Blur() implements Action {}

    /** Is left out of what undo brings back. */
    record PreviewPoints(long issue, int points) implements Action {}

    /** Applies to every step of undo. */
    record UserPushed(User user) implements Action {}

    /** Asks the request cache for a team. */
    record LoadTeam(int team) implements Action {}

    /** Changes nothing, and starts an effect. An effect is chosen by class, so each lane has its own. */
    sealed interface StartJob extends Action {
        Job job();
    }

    record StartParallel(@Override Job job) implements StartJob {}

    record StartQueued(@Override Job job) implements StartJob {}

    record StartLatest(@Override Job job) implements StartJob {}

    record StartUnlessBusy(@Override Job job) implements StartJob {}

    record StartInPipeline(@Override Job job) implements StartJob {}

    record StartInRelay(@Override Job job) implements StartJob {}

    /** What only effects dispatch. */
    sealed interface Output extends Action {}

    /** Refused if the points are negative. */
    record Estimated(int job, long issue, int points) implements Output {}

    /** Makes no step of undo. */
    record TeamLoaded(List<User> users) implements Output {}
}
