package dev.weir.simulation.model;

import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.Issue;
import dev.weir.simulation.app.PlannedFailure;
import dev.weir.simulation.app.User;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The two tables as lists, so that equality includes their order. */
public record ModelProject(List<Issue> issues, List<User> users) {
    static final ModelProject EMPTY = new ModelProject(List.of(), List.of());

    /** The tables after the action. Throws {@link PlannedFailure} if it is to be refused. */
    ModelProject after(Action action) {
        if (action instanceof Action.Arrange arrange) {
            return new ModelProject(ModelOrder.after(issues, arrange), users);
        }
        Map<Long, Issue> byId = new LinkedHashMap<>();
        issues.forEach(issue -> byId.put(issue.id(), issue));
        Map<Integer, User> people = new LinkedHashMap<>();
        users.forEach(user -> people.put(user.id(), user));
        edit(byId, people, action);
        return new ModelProject(List.copyOf(byId.values()), List.copyOf(people.values()));
    }

    private static void edit(Map<Long, Issue> issues, Map<Integer, User> users, Action action) {
        if (action instanceof Action.SaveIssue save) {
            issues.put(save.issue().id(), save.issue());
        } else if (action instanceof Action.AddIssue add) {
            issues.putIfAbsent(add.issue().id(), add.issue());
        } else if (action instanceof Action.SaveIssues save) {
            save.issues().forEach(issue -> issues.put(issue.id(), issue));
        } else if (action instanceof Action.ReloadIssues reload) {
            issues.clear();
            reload.issues().forEach(issue -> issues.put(issue.id(), issue));
        } else if (action instanceof Action.Retitle edit) {
            issues.computeIfPresent(edit.issue(), (id, issue) -> issue.withTitle(edit.title()));
        } else if (action instanceof Action.Assign edit) {
            refuseUnless(users.containsKey(edit.user()), "no such user");
            issues.computeIfPresent(edit.issue(), (id, issue) -> issue.withAssignee(edit.user()));
        } else if (action instanceof Action.Estimated edit) {
            refuseUnless(edit.points() >= 0, "negative points");
            issues.computeIfPresent(edit.issue(), (id, issue) -> issue.withPoints(edit.points()));
        } else if (action instanceof Action.PreviewPoints edit) {
            issues.computeIfPresent(edit.issue(), (id, issue) -> issue.withPoints(edit.points()));
        } else if (action instanceof Action.UserPushed push) {
            users.put(push.user().id(), push.user());
        } else if (action instanceof Action.CloseIssues close) {
            close.issues().forEach(key -> issues.computeIfPresent(key, (id, issue) -> issue.closed()));
        } else if (action instanceof Action.RemoveIssue remove) {
            issues.remove(remove.issue());
        } else if (action instanceof Action.RemoveIssues remove) {
            remove.issues().forEach(issues::remove);
        } else if (action instanceof Action.RemoveClosed) {
            issues.values().removeIf(issue -> !issue.open());
        } else if (action instanceof Action.SaveUser save) {
            users.put(save.user().id(), save.user());
        } else if (action instanceof Action.TeamLoaded team) {
            team.users().forEach(user -> users.put(user.id(), user));
        } else if (action instanceof Action.PurgeUser purge) {
            users.remove(purge.user());
            issues.values().removeIf(issue -> issue.assignee() == purge.user());
        } else if (action instanceof Action.RemoveUser remove) {
            users.remove(remove.user());
            issues.replaceAll(
                    (id, issue) -> issue.assignee() == remove.user() ? issue.withAssignee(Issue.NOBODY) : issue);
        }
    }

    private static void refuseUnless(boolean allowed, String reason) {
        if (!allowed) {
            throw new PlannedFailure(reason);
        }
    }
}
