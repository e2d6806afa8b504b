package dev.weir.benchmarks;

import static dev.weir.selectors.Selectors.selectEntities;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.weir.selectors.Entities;
import dev.weir.selectors.Selector;
import dev.weir.store.Store;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A page of issues, each with its assignee's name and its number of comments, sorted by that name. Each user has ten
 * issues, and there are as many comments as issues.
 */
@Warmup(iterations = 4, time = 1)
@SuppressWarnings("NullAway.Init") // JMH runs the setup first.
public abstract class Joins extends Defaults {
    private static final Comparator<Row> BY_ASSIGNEE = Comparator.comparing(Row::assignee);

    record User(long id, String name) {}

    record Issue(long id, long assignee) {}

    record Comment(long id, long issue) {}

    record Row(Issue issue, String assignee, int comments) {}

    record Db(Entities<Long, Issue> issues, Entities<Long, User> users, Entities<Long, Comment> comments) {
        static Db random(int issues) {
            SplittableRandom random = new SplittableRandom(1);
            int users = issues / 10;
            return new Db(
                    Entities.of(
                            IntStream.range(0, issues)
                                    .mapToObj(id -> new Issue(id, id % users))
                                    .toList(),
                            Issue::id),
                    Entities.of(
                            IntStream.range(0, users)
                                    .mapToObj(id -> user(id, random))
                                    .toList(),
                            User::id),
                    Entities.of(
                            IntStream.range(0, issues)
                                    .mapToObj(id -> new Comment(id, random.nextInt(issues)))
                                    .toList(),
                            Comment::id));
        }
    }

    @Param({"100000", "1000000"})
    public int rows;

    Db start;

    @Setup
    public void setUp() {
        start = Db.random(rows);
        prepare();
        settle();
    }

    void prepare() {}

    static User user(long id, SplittableRandom random) {
        return new User(id, Long.toString(random.nextLong(Long.MAX_VALUE), Character.MAX_RADIX));
    }

    static Selector<Db, List<Row>> newPage() {
        return selectEntities(Db::issues)
                .join(selectEntities(Db::users), Issue::assignee, (issue, user) -> new Row(issue, user.name, 0))
                .leftJoin(
                        selectEntities(Db::comments).groupBy(Comment::issue).countEach(),
                        row -> row.issue.id,
                        (row, count) -> new Row(row.issue, row.assignee, count.getOrElse(0)))
                .sortedBy(BY_ASSIGNEE)
                .top(Item.TOP);
    }

    /** Computing the page from nothing. The peer has its users in a map already. */
    public static class First extends Joins {
        private List<Issue> issues;
        private List<Comment> comments;
        private Map<Long, User> users;

        @Override
        void prepare() {
            issues = List.copyOf(start.issues.values());
            comments = List.copyOf(start.comments.values());
            users = start.users.toJavaMap();
            if (!weir().equals(plain())) {
                throw new IllegalStateException("The two pages differ.");
            }
        }

        @Benchmark
        public List<Row> weir() {
            return newPage().apply(start);
        }

        @Benchmark
        public List<Row> plain() {
            Map<Long, Long> counts = comments.stream().collect(groupingBy(Comment::issue, counting()));
            return issues.stream()
                    .map(issue -> new Row(
                            issue,
                            Objects.requireNonNull(users.get(issue.assignee)).name,
                            counts.getOrDefault(issue.id, 0L).intValue()))
                    .sorted(BY_ASSIGNEE)
                    .limit(Item.TOP)
                    .toList();
        }
    }

    /** One action, through a store, to a stream of the page. */
    public static class Edit extends Joins {
        long heard;

        private final SplittableRandom random = new SplittableRandom(2);
        private Store<Db, UnaryOperator<Db>> store;

        @Override
        void prepare() {
            store = Store.create(start, (db, edit) -> edit.apply(db));
            store.select(newPage()).subscribe(page -> heard++);
        }

        @Setup(Level.Iteration)
        public void dropAddedComments() {
            store.dispatch(db -> new Db(db.issues, db.users, start.comments));
        }

        @Benchmark
        public void renameUser() {
            User user = user(random.nextInt(rows / 10), random);
            store.dispatch(db -> new Db(db.issues, db.users.put(user.id, user), db.comments));
        }

        @Benchmark
        public void addComment() {
            store.dispatch(db -> {
                Comment comment = new Comment(db.comments.size(), random.nextInt(rows));
                return new Db(db.issues, db.users, db.comments.put(comment.id, comment));
            });
        }
    }
}
