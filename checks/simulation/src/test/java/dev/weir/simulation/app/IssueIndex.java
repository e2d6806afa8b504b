package dev.weir.simulation.app;

import dev.weir.selectors.Entities;
import dev.weir.selectors.GroupedSelector;
import dev.weir.selectors.Selectors;
import java.util.List;

/** The issues by assignee, for the reducer and the views alike. A run makes its own, since it remembers its last call. */
public final class IssueIndex {
    private final GroupedSelector<Entities<Long, Issue>, Integer, Long, Issue> byAssignee =
            Selectors.selectEntities((Entities<Long, Issue> issues) -> issues).groupBy(Issue::assignee);

    public GroupedSelector<App, Integer, Long, Issue> forViews() {
        return byAssignee.over(App::issues);
    }

    List<Long> assignedTo(int user, Entities<Long, Issue> issues) {
        return byAssignee.group(user).apply(issues).keys();
    }
}
