package dev.weir.simulation.views;

import static dev.weir.simulation.views.Views.found;
import static dev.weir.simulation.views.Views.table;
import static dev.weir.simulation.views.Views.user;

import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.GroupedSelector;
import dev.weir.selectors.SortedSelector;
import dev.weir.simulation.app.App;
import dev.weir.simulation.app.Issue;
import dev.weir.simulation.app.IssueIndex;
import dev.weir.simulation.app.User;
import dev.weir.simulation.model.ModelApp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The views that join tables, group by several keys, or follow the selection. */
final class RelationViews {
    private static final Comparator<Issue> BY_POINTS = Comparator.comparingInt(Issue::points);
    private static final Comparator<Row> BY_OWNER = Comparator.comparing(Row::owner);

    private record Row(Issue issue, String owner) {}

    private RelationViews() {}

    /** They build on the other views' selectors, so that the two kinds share nodes. */
    static List<View<?>> create(
            EntitySelector<App, Long, Issue> issues,
            EntitySelector<App, Long, Issue> found,
            EntitySelector<App, Integer, User> users,
            IssueIndex index) {
        GroupedSelector<App, Integer, Long, Issue> byAssignee = index.forViews();
        GroupedSelector<App, String, Long, Issue> byTag = found.groupByEach(RelationViews::tags);
        EntitySelector<App, Long, Row> rows =
                found.join(users, Issue::assignee, (issue, user) -> new Row(issue, user.name()));
        SortedSelector<App, Row> list = rows.sortedBy(BY_OWNER);

        return List.of(
                View.of("joined", rows, RelationViews::joined),
                View.ofChanges("changes of joined", rows, RelationViews::joined),
                View.of(
                        "parents",
                        issues.leftJoin(issues, RelationViews::parentId, (issue, parent) -> parent),
                        app -> table(app.issues().stream(), issue -> issue(app, parentId(issue)))),
                View.of(
                        "fragile join",
                        issues.leftJoin(users, Issue::assignee, (issue, user) -> Views.fragileTitle(issue)),
                        app -> table(app.issues().stream(), Views::fragileTitle)),
                View.of(
                        "issues of each user, counted",
                        users.leftJoin(byAssignee.countEach(), User::id, (user, count) -> count.getOrElse(0)),
                        app -> app.users().stream()
                                .map(user -> Map.entry(user.id(), (int)
                                        assignedTo(app, user.id()).count()))
                                .toList()),
                View.of("tags", byTag, app -> eachTag(app, RelationViews::asTable)),
                View.of(
                        "one tag",
                        byTag.group("r"),
                        app -> asTable(found(app).filter(issue -> tags(issue).contains("r")))),
                View.of(
                        "least of each tag",
                        byTag.minEach(BY_POINTS),
                        app -> eachTag(app, tagged -> tagged.min(BY_POINTS).orElseThrow())),
                View.of(
                        "greatest of each assignee",
                        byAssignee.maxEach(BY_POINTS),
                        app -> each(
                                app.issues().stream(),
                                issue -> List.of(issue.assignee()),
                                theirs -> theirs.max(BY_POINTS).orElseThrow())),
                View.of("greatest", found.max(BY_POINTS), app -> found(app).max(BY_POINTS)),
                View.of(
                        "selected user's issues",
                        byAssignee.groupFrom(app -> app.screen().selected()),
                        app -> asTable(assignedTo(app, app.screen().selected()))),
                View.of(
                        "selected user",
                        users.byIdFrom(app -> app.screen().selected()),
                        app -> Optional.ofNullable(app.screen().selected()).flatMap(id -> user(app, id))),
                View.ofEdits(
                        "edits of the list",
                        list,
                        app -> rows(app).sorted(BY_OWNER).toList()),
                View.ofEdits(
                        "edits of a page",
                        list.window(
                                app -> app.screen().offset() / 4,
                                app -> app.screen().pageSize()),
                        app -> rows(app)
                                .sorted(BY_OWNER)
                                .skip(app.screen().offset() / 4)
                                .limit(app.screen().pageSize())
                                .toList()));
    }

    /** Titles give no tag, one, several, or one twice. */
    private static List<String> tags(Issue issue) {
        return issue.title()
                .chars()
                .filter(letter -> "orw1".indexOf(letter) >= 0)
                .mapToObj(Character::toString)
                .toList();
    }

    /** So an estimate changes the foreign key: to none, to the issue itself, or to one that may not be there. */
    private static Long parentId(Issue issue) {
        return issue.points() == 0 ? null : Long.valueOf(issue.points());
    }

    private static Optional<Issue> issue(ModelApp app, Long id) {
        return id == null
                ? Optional.empty()
                : app.issues().stream().filter(issue -> issue.id() == id).findAny();
    }

    private static Stream<Issue> assignedTo(ModelApp app, Integer user) {
        return app.issues().stream().filter(issue -> Objects.equals(issue.assignee(), user));
    }

    private static Stream<Row> rows(ModelApp app) {
        return found(app)
                .flatMap(issue -> user(app, issue.assignee()).map(user -> new Row(issue, user.name())).stream());
    }

    private static Object joined(ModelApp app) {
        return rows(app).map(row -> Map.entry(row.issue().id(), row)).toList();
    }

    private static Object asTable(Stream<Issue> issues) {
        return table(issues, issue -> issue);
    }

    private static Object eachTag(ModelApp app, Function<Stream<Issue>, Object> summary) {
        return each(found(app), RelationViews::tags, summary);
    }

    private static <G> Object each(
            Stream<Issue> issues, Function<Issue, List<G>> groupsOf, Function<Stream<Issue>, Object> summary) {
        Map<G, List<Issue>> groups = new LinkedHashMap<>();
        issues.forEach(issue -> new LinkedHashSet<>(groupsOf.apply(issue))
                .forEach(key ->
                        groups.computeIfAbsent(key, absent -> new ArrayList<>()).add(issue)));
        return groups.entrySet().stream()
                .map(group -> Map.entry(group.getKey(), summary.apply(group.getValue().stream())))
                .toList();
    }
}
