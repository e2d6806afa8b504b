package dev.weir.simulation.views;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;
import static java.util.stream.Collectors.toList;

import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.GroupedSelector;
import dev.weir.selectors.Selectors;
import dev.weir.selectors.SortedSelector;
import dev.weir.simulation.app.App;
import dev.weir.simulation.app.Issue;
import dev.weir.simulation.app.IssueIndex;
import dev.weir.simulation.app.PlannedFailure;
import dev.weir.simulation.app.User;
import dev.weir.simulation.model.ModelApp;
import dev.weir.store.Undoable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every view. A run makes its own, since a selector remembers its last call, and keeps them across restarts. */
public final class Views {
    /** A title that makes one selector throw. */
    public static final String POISON = "poison";

    private static final int WINDOW = 5;

    private Views() {}

    public static List<View<?>> create(IssueIndex index) {
        EntitySelector<App, Long, Issue> issues = Selectors.selectEntities(App::issues);
        EntitySelector<App, Integer, User> users = Selectors.selectEntities(App::users);
        EntitySelector<App, Long, Issue> found = issues.filter(
                app -> app.screen().search(), (issue, search) -> issue.title().contains(search));
        GroupedSelector<App, Integer, Long, Issue> byAssignee = found.groupBy(Issue::assignee);
        SortedSelector<App, Issue> sorted = found.sortedBy(app -> app.screen().byTitle(), Views::order);
        EntitySelector<App, Long, String> owners = issues.mapValues(
                users, (issue, all) -> all.get(issue.assignee()).map(User::name).getOrElse("nobody"));

        List<View<?>> views = List.of(
                View.of("state", app -> app, app -> app),
                View.of("can undo", Undoable.selectCanUndo(App::project), ModelApp::canUndo),
                View.of("can redo", Undoable.selectCanRedo(App::project), ModelApp::canRedo),
                View.of("issues", issues, app -> table(app.issues().stream(), issue -> issue)),
                View.of(
                        "ids",
                        issues.ids(),
                        app -> app.issues().stream().map(Issue::id).toList()),
                View.of(
                        "one issue",
                        issues.byId(1L),
                        app -> app.issues().stream()
                                .filter(issue -> issue.id() == 1)
                                .findAny()),
                View.of(
                        "one found issue",
                        found.byId(2L),
                        app -> found(app).filter(issue -> issue.id() == 2).findAny()),
                View.of("one user", users.byId(1), app -> user(app, 1)),
                View.of("found", found, app -> table(found(app), issue -> issue)),
                View.of("open count", found.filter(Issue::open).count(), app ->
                        (int) found(app).filter(Issue::open).count()),
                View.of("points", found.mapValues(Issue::points), app -> table(found(app), Issue::points)),
                View.of(
                        "total points",
                        found.sumLong(Issue::points),
                        app -> found(app).mapToLong(Issue::points).sum()),
                View.of("owners", owners, app -> table(app.issues().stream(), issue -> owner(app, issue))),
                View.of("groups", byAssignee, Views::groups),
                View.of(
                        "one group",
                        byAssignee.group(Issue.NOBODY),
                        app -> table(found(app).filter(issue -> issue.assignee() == Issue.NOBODY), issue -> issue)),
                View.of("workloads", byAssignee.sumEach(Issue::points), Views::workloads),
                View.of("sorted", sorted, app -> sorted(app).toList()),
                View.of(
                        "window",
                        sorted.window(app -> app.screen().offset(), WINDOW),
                        app -> sorted(app)
                                .skip(app.screen().offset())
                                .limit(WINDOW)
                                .toList()),
                View.of(
                        "first users",
                        users.sortedBy(Comparator.comparingInt(User::team)).top(3),
                        app -> app.users().stream()
                                .sorted(Comparator.comparingInt(User::team))
                                .limit(3)
                                .toList()),
                View.of(
                        "fragile",
                        issues.mapValues(Views::fragileTitle),
                        app -> table(app.issues().stream(), Views::fragileTitle)),
                View.ofEdits("edits of sorted", sorted, app -> sorted(app).toList()),
                View.ofChanges("changes of issues", issues, app -> table(app.issues().stream(), issue -> issue)),
                View.ofChanges("changes of found", found, app -> table(found(app), issue -> issue)),
                View.ofChanges("changes of workloads", byAssignee.sumEach(Issue::points), Views::workloads));
        return Stream.concat(views.stream(), RelationViews.create(issues, found, users, index).stream())
                .toList();
    }

    /** Points tie often. */
    private static Comparator<Issue> order(boolean byTitle) {
        return byTitle ? Comparator.comparing(Issue::title) : Comparator.comparingInt(Issue::points);
    }

    static String fragileTitle(Issue issue) {
        if (issue.title().equals(POISON)) {
            throw new PlannedFailure("selector");
        }
        return issue.title();
    }

    static <V> List<Map.Entry<Long, V>> table(Stream<Issue> issues, Function<Issue, V> rowOf) {
        return issues.map(issue -> Map.entry(issue.id(), rowOf.apply(issue))).toList();
    }

    static Stream<Issue> found(ModelApp app) {
        return app.issues().stream()
                .filter(issue -> issue.title().contains(app.screen().search()));
    }

    private static Stream<Issue> sorted(ModelApp app) {
        return found(app).sorted(order(app.screen().byTitle()));
    }

    static Optional<User> user(ModelApp app, int id) {
        return app.users().stream().filter(user -> user.id() == id).findAny();
    }

    private static String owner(ModelApp app, Issue issue) {
        return user(app, issue.assignee()).map(User::name).orElse("nobody");
    }

    private static Object groups(ModelApp app) {
        return found(app).collect(groupingBy(Issue::assignee, LinkedHashMap::new, toList())).entrySet().stream()
                .map(group -> Map.entry(group.getKey(), table(group.getValue().stream(), issue -> issue)))
                .toList();
    }

    private static Object workloads(ModelApp app) {
        return List.copyOf(found(app)
                .collect(groupingBy(Issue::assignee, LinkedHashMap::new, summingLong(Issue::points)))
                .entrySet());
    }
}
