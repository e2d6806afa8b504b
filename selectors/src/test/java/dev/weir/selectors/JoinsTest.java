package dev.weir.selectors;

import static dev.weir.selectors.Selectors.selectEntities;
import static java.util.Comparator.comparingInt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.publisher.TestPublisher;

/** What the relational operators give, and how many calls a change costs them. */
class JoinsTest {
    record User(int id, String name) {}

    record Issue(int id, Integer assignee, Integer parent, int points, List<String> labels) {}

    record Comment(int id, int issue) {}

    record Row(int id, String assignee, int comments) {}

    record Db(
            Entities<Integer, Issue> issues,
            Entities<Integer, User> users,
            Entities<Integer, Comment> comments,
            Integer selected) {
        Db withIssues(UnaryOperator<Entities<Integer, Issue>> edit) {
            return new Db(edit.apply(issues), users, comments, selected);
        }

        Db withUsers(UnaryOperator<Entities<Integer, User>> edit) {
            return new Db(issues, edit.apply(users), comments, selected);
        }

        Db withComments(UnaryOperator<Entities<Integer, Comment>> edit) {
            return new Db(issues, users, edit.apply(comments), selected);
        }

        Db select(Integer key) {
            return new Db(issues, users, comments, key);
        }
    }

    /** Ten issues for each user, and two comments for each of the first half of the issues. */
    private static final Db START = new Db(
            Entities.of(rows(10_000, id -> issue(id, id % 1_000)), Issue::id),
            Entities.of(rows(1_000, id -> new User(id, "user " + id)), User::id),
            Entities.of(rows(10_000, id -> new Comment(id, id / 2)), Comment::id),
            null);

    private final EntitySelector<Db, Integer, Issue> issues = selectEntities(Db::issues);
    private final EntitySelector<Db, Integer, User> users = selectEntities(Db::users);
    private final GroupedSelector<Db, Integer, Integer, Comment> comments =
            selectEntities(Db::comments).groupBy(Comment::issue);
    private final AtomicInteger calls = new AtomicInteger();
    private final AtomicInteger joins = new AtomicInteger();

    private final EntitySelector<Db, Integer, Row> rows = issues.join(
                    users, issue -> counted(issue.assignee), (issue, user) -> joined(new Row(issue.id, user.name, 0)))
            .leftJoin(
                    comments.countEach(),
                    row -> counted(row.id),
                    (row, count) -> joined(new Row(row.id, row.assignee, count.getOrElse(0))));

    private static <T> List<T> rows(int count, IntFunction<T> row) {
        return IntStream.range(0, count).mapToObj(row).toList();
    }

    private static Issue issue(int id, Integer assignee) {
        return new Issue(id, assignee, id == 0 ? null : id / 10, id * 7 % 10_000, List.of("a" + id, "b" + id % 2));
    }

    private <T> T counted(T value) {
        calls.incrementAndGet();
        return value;
    }

    private <T> T joined(T value) {
        joins.incrementAndGet();
        return value;
    }

    /** Applies the selector to the start and then to the state, and leaves the counts of the second step. */
    private <T> T step(Selector<Db, T> selector, Db state) {
        selector.apply(START);
        calls.set(0);
        joins.set(0);
        return selector.apply(state);
    }

    @Test
    void renamingAUserCostsTheRowsThatShowThem() {
        var page = rows.sortedBy((a, b) -> counted(a.assignee.compareTo(b.assignee)))
                .top(11);
        assertThat(step(page, START.withUsers(all -> all.put(7, new User(7, "ada")))))
                .extracting(Row::id)
                .containsExactly(7, 1_007, 2_007, 3_007, 4_007, 5_007, 6_007, 7_007, 8_007, 9_007, 0);
        assertThat(joins).hasValue(20);
        assertThat(calls).hasValueLessThan(400);
    }

    @Test
    void aCommentCostsItsIssue() {
        for (int issue : new int[] {5, 9_000}) {
            var table = step(rows, START.withComments(all -> all.put(-1, new Comment(-1, issue))));
            assertThat(table.get(issue).get().comments).isEqualTo(issue == 5 ? 3 : 1);
            assertThat(joins).hasValue(1);
            assertThat(calls).hasValueLessThan(5);
        }
    }

    @Test
    void aRowIsJoinedOnceWhenBothSidesChangeInOneCommit() {
        Db next = START.withIssues(all -> all.put(5, issue(5, -1))).withUsers(all -> all.put(-1, new User(-1, "new")));
        assertThat(step(rows, next).get(5)).contains(new Row(5, "new", 2));
        assertThat(joins).hasValue(2);
        joins.set(0);
        rows.apply(next.withUsers(all -> all.put(5, new User(5, "former"))));
        assertThat(joins)
                .as("the nine issues that are left to the former assignee")
                .hasValue(18);
    }

    @Test
    void aParentMayGoBeforeItsChildrenAndComeAfterThem() {
        var orphaned = step(rows, START.withUsers(all -> all.remove(0)));
        assertThat(orphaned.size()).isEqualTo(9_990);
        assertThat(orphaned.keys()).startsWith(1, 2);
        assertThat(joins).hasValue(0);
        Db back = START.withUsers(all -> all.remove(0).put(0, new User(0, "back")));
        assertThat(rows.apply(back).values()).startsWith(new Row(0, "back", 2));
        assertThat(joins).hasValue(20);
    }

    @Test
    void aChangeThatNoRowShowsLeavesTheSameInstance() {
        var before = rows.apply(START);
        Db next = START.withUsers(all -> all.put(-5, new User(-5, "idle")).moveBefore(900, 3))
                .withComments(all -> all.put(-1, new Comment(-1, -77)));
        assertThat(step(rows, next)).isSameAs(before);
        assertThat(joins).hasValue(0);
    }

    @Test
    void aTableJoinsItselfAndANullKeyMatchesNothing() {
        var inner = issues.join(issues, Issue::parent, (child, parent) -> joined(parent.points));
        var outer = issues.leftJoin(Db::issues, Issue::parent, (child, parent) -> parent.map(Issue::id));
        assertThat(inner.apply(START).containsKey(0)).isFalse();
        assertThat(outer.apply(START).values()).startsWith(Option.none(), Option.some(0));
        assertThat(step(inner, START.withIssues(all -> all.put(3, new Issue(3, null, 3, 99, List.of()))))
                        .toJavaMap())
                .containsEntry(3, 99)
                .containsEntry(39, 99);
        assertThat(joins).hasValue(11);
    }

    @Test
    void aGroupedTableOnTheRightGivesChildrenAndHasNone() {
        var threads = issues.join(comments, Issue::id, (issue, thread) -> thread.keys());
        var silent =
                issues.leftJoin(comments, Issue::id, (issue, thread) -> thread).filter(Option::isEmpty);
        assertThat(threads.apply(START).get(2)).contains(List.of(4, 5));
        assertThat(silent.apply(START).size()).isEqualTo(5_000);
        assertThat(silent.apply(START.withComments(all -> all.remove(4).remove(5)))
                        .keys())
                .startsWith(2, 5_000);
    }

    @Test
    void aRowStandsOnceInEachOfItsGroups() {
        Db db = START.withIssues(all -> Entities.<Integer, Issue>empty()
                .put(1, new Issue(1, null, null, 0, List.of("y", "x", "y")))
                .put(2, new Issue(2, null, null, 0, List.of()))
                .put(3, new Issue(3, null, null, 0, List.of("z", "x"))));
        var keys = issues.groupByEach(Issue::labels).mapValues(Entities::keys);
        assertThat(keys.apply(db)).hasToString("Entities(y=[1], x=[1, 3], z=[3])");
        assertThat(keys.apply(db.withIssues(all -> all.remove(1)))).hasToString("Entities(z=[3], x=[3])");
    }

    @Test
    void editingARowWithManyTagsListsThemAFixedNumberOfTimes() {
        List<String> tags = rows(2_000, n -> "tag " + n);
        Db tagged = START.withIssues(all -> all.put(0, new Issue(0, null, null, 0, tags)));
        var byLabel = issues.groupByEach(issue -> counted(issue.labels));
        byLabel.apply(tagged);
        calls.set(0);
        var groups = byLabel.apply(tagged.withIssues(all -> all.put(0, new Issue(0, null, null, 1, tags))));
        assertThat(groups.keys().subList(0, tags.size())).isEqualTo(tags);
        assertThat(calls).hasValue(3);
    }

    @Test
    void reorderingTheRightTableLooksAtNoLeftRow() {
        step(rows, START.withUsers(all -> all.moveBefore(900, 3)));
        assertThat(calls).hasValue(0);
    }

    @Test
    void streamsOfKeysWithOneHashCodeAreFoundInLogN() {
        record Key(int id, AtomicInteger calls) implements Comparable<Key> {
            @Override
            public boolean equals(Object other) {
                calls.incrementAndGet();
                return other instanceof Key key && key.id == id;
            }

            @Override
            public int hashCode() {
                return 0;
            }

            @Override
            public int compareTo(Key other) {
                return Integer.compare(id, other.id);
            }
        }
        var table = selectEntities((Entities<Key, Integer> all) -> all);
        Selectors.createSelector(rows(2_000, id -> table.byId(new Key(id, calls))), List::size)
                .observe(Flux.just(Entities.<Key, Integer>empty()))
                .blockFirst();
        assertThat(calls).hasValueLessThan(2_000 * 100);
    }

    @Test
    void anIndexOnATableIsNoCauseForAWarning() {
        List<Diagnostics.Warning> warnings = new ArrayList<>();
        selectEntities((Entities<Integer, Comment> all) -> all)
                .with(SelectorOptions.defaults().diagnostics(Diagnostics.on().onWarning(warnings::add)))
                .apply(START.comments);
        assertThat(warnings).isEmpty();
        assertThat(users.over((List<Db> all) -> all.get(0)).name()).contains("JoinsTest");
    }

    @Test
    void tenThousandStreamsOfGroupsShareOneIndexAndAnEditWakesOnlyItsOwn() {
        var byLabel = issues.groupByEach(issue -> counted(issue.labels));
        List<Selector<Db, Entities<Integer, Issue>>> groups = rows(10_000, id -> byLabel.group("a" + id));
        TestPublisher<Db> states = TestPublisher.create();
        Selectors.createSelector(groups, List::size).observe(states).subscribe();
        states.next(START);
        assertThat(calls).hasValue(10_000);
        calls.set(0);
        groups.forEach(Selector::resetRecomputations);
        states.next(START.withIssues(all -> all.put(17, issue(17, 0))));
        assertThat(calls).hasValueLessThan(5);
        assertThat(groups).filteredOn(group -> group.recomputations() > 0).containsExactly(groups.get(17));
    }

    @Test
    void removingTheExtremeOverAndOverNeverCostsMoreThanLogN() {
        Comparator<Issue> byPoints = (a, b) -> counted(a.points - b.points);
        var greatest = issues.max(byPoints);
        var greatestOfEach = issues.groupBy(issue -> "all").maxEach(byPoints);
        Db db = START;
        greatest.apply(db);
        greatestOfEach.apply(db);
        for (int points = 9_999; points > 7_000; points--) {
            calls.set(0);
            Issue top = greatest.apply(db).get();
            assertThat(top.points).isEqualTo(points);
            assertThat(greatestOfEach.apply(db).values()).containsExactly(top);
            assertThat(calls).hasValueLessThan(40);
            db = db.withIssues(all -> all.remove(top.id));
        }
    }

    @Test
    void ofRowsThatTieTheFirstIsTheExtreme() {
        Comparator<Issue> byParity = comparingInt(issue -> issue.id % 2);
        assertThat(issues.min(byParity).apply(START).map(Issue::id)).contains(0);
        assertThat(issues.max(byParity).apply(START).map(Issue::id)).contains(1);
        assertThat(issues.max(byParity).apply(START.withIssues(all -> Entities.empty())))
                .isEmpty();
    }

    @Test
    void changingTheSelectionCostsTheRowsShown() {
        var mine = issues.groupBy(issue -> counted(issue.assignee)).groupFrom(Db::selected);
        var page = mine.mapValues(issue -> counted(issue.id))
                .sortedBy((a, b) -> counted(b - a))
                .window(db -> 0, db -> db.selected == null ? 0 : db.selected);
        assertThat(page.apply(START)).isEmpty();
        assertThat(step(page, START.select(2))).containsExactly(9_002, 8_002);
        assertThat(page.apply(START.select(3))).containsExactly(9_003, 8_003, 7_003);
        assertThat(calls).hasValueLessThan(100);

        var user = users.byIdFrom(Db::selected);
        assertThat(user.apply(START)).isEmpty();
        assertThat(user.apply(START.select(4)))
                .contains(new User(4, "user 4"))
                .isSameAs(user.apply(START.select(4).withUsers(all -> all.remove(9))));
    }

    @Test
    void oneIndexServesAReducerAndTheViews() {
        var byIssue =
                selectEntities((Entities<Integer, Comment> all) -> all).groupBy(comment -> counted(comment.issue));
        TestPublisher<Db> states = TestPublisher.create();
        List<Integer> heard = new ArrayList<>();
        byIssue.over(Db::comments).group(3).count().observe(states).subscribe(heard::add);
        states.next(START);

        Db deleted = START.withComments(
                all -> all.removeAll(byIssue.group(3).apply(all).keys()));
        assertThat(calls).as("the views' pass, and none for the reducer").hasValue(10_000);

        // The reducer runs ahead of the views.
        Db later = deleted.withComments(
                all -> all.removeAll(byIssue.group(4).apply(all).keys()));
        states.next(deleted, later);
        assertThat(heard).containsExactly(2, 0);
        assertThat(byIssue.over(Db::comments).apply(later).size()).isEqualTo(4_998);
        assertThat(calls).hasValueLessThan(10_010);
    }

    @Test
    void badUseIsExplained() {
        assertThatNullPointerException()
                .isThrownBy(() -> issues.join(users, Issue::assignee, (issue, user) -> null)
                        .apply(START))
                .withMessageContainingAll("join", "returned null", "Option");
        assertThatNullPointerException()
                .isThrownBy(() -> issues.leftJoin(users, null, (issue, user) -> issue))
                .withMessageContaining("leftJoin: the key function");
        assertThatNullPointerException()
                .isThrownBy(() -> issues.groupByEach(issue -> null).apply(START))
                .withMessageContainingAll("groupByEach", "empty collection");
        assertThatNullPointerException()
                .isThrownBy(() ->
                        issues.groupByEach(issue -> Arrays.asList("a", null)).apply(START))
                .withMessageContainingAll("groupByEach", "is null");
        assertThatNullPointerException()
                .isThrownBy(() -> issues.over((Db db) -> null).apply(START))
                .withMessageContaining("over: the function");
    }
}
