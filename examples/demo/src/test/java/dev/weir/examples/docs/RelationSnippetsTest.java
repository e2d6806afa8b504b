package dev.weir.examples.docs;

import static dev.weir.selectors.Selectors.selectEntities;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.GroupedSelector;
import dev.weir.selectors.ListChanges;
import dev.weir.selectors.Selector;
import dev.weir.selectors.SortedSelector;
import dev.weir.store.Lens;
import dev.weir.store.Store;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

class RelationSnippetsTest {
    record User(long id, String name) {}

    record Issue(long id, String title, Long assignee, List<String> labels, int points, boolean open) {}

    record Comment(long id, long issue, String text) {}

    record Screen(Long issue, String label, int offset, int pageSize) {}

    record Db(
            Entities<Long, User> users,
            Entities<Long, Issue> issues,
            Entities<Long, Comment> comments,
            Screen screen) {}

    static final EntitySelector<Db, Long, User> USERS = selectEntities(Db::users);
    static final EntitySelector<Db, Long, Issue> ISSUES = selectEntities(Db::issues);

    static final GroupedSelector<Entities<Long, Comment>, Long, Long, Comment> BY_ISSUE =
            selectEntities((Entities<Long, Comment> comments) -> comments).groupBy(Comment::issue);
    static final GroupedSelector<Db, Long, Long, Comment> THREADS = BY_ISSUE.over(Db::comments);

    static Db deleteIssue(Db db, long id) {
        List<Long> doomed = BY_ISSUE.group(id).apply(db.comments()).keys();
        Db rest = Lens.of(Db::comments).update(db, comments -> comments.removeAll(doomed));
        return Lens.of(Db::issues).update(rest, issues -> issues.remove(id));
    }

    record Row(Issue issue, String assignee, int comments) {}

    static final SortedSelector<Db, Row> OPEN = ISSUES.filter(Issue::open)
            .leftJoin(
                    USERS,
                    Issue::assignee,
                    (issue, user) -> new Row(issue, user.map(User::name).getOrElse(""), 0))
            .leftJoin(
                    THREADS.countEach(),
                    row -> row.issue().id(),
                    (row, count) -> Lens.of(Row::comments).set(row, count.getOrElse(0)))
            .sortedBy(comparing(Row::assignee));

    static final Selector<Db, List<Row>> PAGE =
            OPEN.window(db -> db.screen().offset(), db -> db.screen().pageSize());

    private static final User ZOE = new User(1, "Zoe");
    private static final Issue CRASH = new Issue(10, "Crash", 1L, List.of("bug", "ui"), 5, true);
    private static final Issue TYPO = new Issue(11, "Typo", 2L, List.of("bug"), 2, true);
    private static final Issue IDEA = new Issue(12, "Idea", null, List.of(), 8, false);
    private static final Db DB = new Db(
            Entities.of(List.of(ZOE, new User(2, "Max")), User::id),
            Entities.of(List.of(CRASH, TYPO, IDEA), Issue::id),
            Entities.of(List.of(new Comment(20, 10, "Again"), new Comment(21, 10, "Still")), Comment::id),
            new Screen(11L, "ui", 0, 20));

    @Test
    void joins() {
        var titles = ISSUES.join(USERS, Issue::assignee, (issue, user) -> issue.title() + " (" + user.name() + ")");

        var commentsByIssue = selectEntities(Db::comments).groupBy(Comment::issue);
        var discussions = ISSUES.join(commentsByIssue, Issue::id, (issue, comments) -> comments.values());
        var unanswered = ISSUES.leftJoin(commentsByIssue, Issue::id, (issue, comments) -> comments)
                .filter(Option::isEmpty)
                .ids();

        assertThat(titles.apply(DB).values()).containsExactly("Crash (Zoe)", "Typo (Max)");
        assertThat(discussions.apply(DB).get(10L).get()).hasSize(2);
        assertThat(unanswered.apply(DB)).containsExactly(11L, 12L);
    }

    @Test
    void tagsAndSelections() {
        var byLabel = ISSUES.groupByEach(Issue::labels);
        var bugs = byLabel.group("bug");
        var hardest = byLabel.maxEach(comparingInt(Issue::points));

        Selector<Db, Option<Issue>> selected = ISSUES.byIdFrom(db -> db.screen().issue());
        EntitySelector<Db, Long, Issue> labelled =
                byLabel.groupFrom(db -> db.screen().label());

        assertThat(bugs.apply(DB).values()).containsExactly(CRASH, TYPO);
        assertThat(hardest.apply(DB).values()).containsExactly(CRASH, CRASH);
        assertThat(selected.apply(DB)).contains(TYPO);
        assertThat(labelled.apply(DB).values()).containsExactly(CRASH);
    }

    @Test
    void recipes() {
        var byLabel = ISSUES.groupByEach(Issue::labels);
        var labelsInUse = byLabel.ids();

        var averagePoints = byLabel.foldEach(Mean.NONE, Mean::plus, Mean::minus).mapValues(Mean::value);

        assertThat(labelsInUse.apply(DB)).containsExactly("bug", "ui");
        assertThat(averagePoints.apply(DB).values()).containsExactly(3.5, 5.0);
    }

    record Mean(long sum, int count) {
        static final Mean NONE = new Mean(0, 0);

        Mean plus(Issue issue) {
            return new Mean(sum + issue.points(), count + 1);
        }

        Mean minus(Issue issue) {
            return new Mean(sum - issue.points(), count - 1);
        }

        double value() {
            return (double) sum / count;
        }
    }

    @Test
    void junction() {
        record Watch(long user, long issue) {}
        record Watcher(long issue, User user) {}
        record Team(Entities<Long, User> users, Entities<Watch, Watch> watches) {}

        var watchersByIssue = selectEntities(Team::watches)
                .join(Team::users, Watch::user, (watch, user) -> new Watcher(watch.issue(), user))
                .groupBy(Watcher::issue);

        Team team = new Team(DB.users(), Entities.of(List.of(new Watch(1, 11)), watch -> watch));
        assertThat(watchersByIssue.group(11L).apply(team).values()).containsExactly(new Watcher(11, ZOE));
    }

    @Test
    void theTrackerView() {
        Store<Db, UnaryOperator<Db>> store = Store.create(DB, (db, edit) -> edit.apply(db));
        Scheduler ui = Schedulers.immediate();
        List<Row> widget = new ArrayList<>();

        store.select(PAGE, ui).transform(SortedSelector::changes).subscribe(changes -> {
            for (ListChanges.Edit<Row> edit : changes.edits()) {
                if (edit instanceof ListChanges.Removed<Row> removed) {
                    widget.remove(removed.index());
                } else if (edit instanceof ListChanges.Moved<Row> moved) {
                    widget.add(moved.to(), widget.remove(moved.from()));
                } else if (edit instanceof ListChanges.Inserted<Row> inserted) {
                    widget.add(inserted.index(), inserted.row());
                } else if (edit instanceof ListChanges.Updated<Row> updated) {
                    widget.set(updated.index(), updated.row());
                }
            }
        });

        assertThat(widget).containsExactly(new Row(TYPO, "Max", 0), new Row(CRASH, "Zoe", 2));
        store.dispatch(db -> new Db(db.users().put(1L, new User(1, "Ada")), db.issues(), db.comments(), db.screen()));
        assertThat(widget).containsExactly(new Row(CRASH, "Ada", 2), new Row(TYPO, "Max", 0));
        store.dispatch(db -> deleteIssue(db, 10));
        assertThat(widget).containsExactly(new Row(TYPO, "Max", 0));
        assertThat(store.state().comments().isEmpty()).isTrue();
    }
}
