package dev.weir.simulation.world;

import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.Issue;
import dev.weir.simulation.app.Job;
import dev.weir.simulation.app.Screen;
import dev.weir.simulation.app.User;
import dev.weir.simulation.model.ModelApp;
import dev.weir.simulation.requests.Server;
import dev.weir.simulation.support.Dice;
import dev.weir.simulation.views.Views;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes up actions. They mostly name rows that exist, and now and then one that does not. */
public final class RandomActions {
    private static final List<String> WORDS = List.of("owl", "wren", "crow", "a/b~\"é\"");

    /** More than the bits of a long, so that halving the room between two rows must run out. */
    private static final int CROWD = 150;

    private final Dice dice;
    private final Supplier<ModelApp> live;

    /** How many keys the issues of this run draw on. Few make edits meet, and many fill a deep tree. It goes by the seed and not by the dice, so that any twenty runs have every size. */
    private final int keys;

    /** One kind of action that a user dispatches. */
    public record Kind(String name, int weight, Function<RandomActions, Action> make) {}

    public static final List<Kind> KINDS = List.of(
            new Kind("save an issue", 8, random -> new Action.SaveIssue(random.issue(random.anyKey()))),
            new Kind(
                    "save issues",
                    4,
                    random -> new Action.SaveIssues(
                            random.someKeys().stream().map(random::issue).toList())),
            new Kind("reload the issues", 3, RandomActions::reload),
            new Kind("reload in another order", 2, RandomActions::reorder),
            new Kind("add an issue", 2, random -> new Action.AddIssue(random.issue(random.anyKey()))),
            new Kind("renumber", 3, random -> new Action.Renumber(random.usedKey(), random.anyKey())),
            new Kind("move an issue", 4, random -> new Action.MoveIssue(random.usedKey(), random.usedKey())),
            new Kind("move an issue to the end", 1, random -> new Action.MoveIssueToEnd(random.usedKey())),
            new Kind("place an issue", 2, random -> random.place(1)),
            new Kind("place issues at one spot", 2, random -> random.place(random.dice.between(2, CROWD))),
            new Kind("retitle", 6, RandomActions::retitle),
            new Kind("assign", 6, random -> new Action.Assign(random.usedKey(), random.dice.below(Server.USERS))),
            new Kind("close issues", 2, random -> new Action.CloseIssues(random.someKeys())),
            new Kind("remove an issue", 3, random -> new Action.RemoveIssue(random.usedKey())),
            new Kind("remove issues", 1, random -> new Action.RemoveIssues(random.someKeys())),
            new Kind("remove closed issues", 1, random -> new Action.RemoveClosed()),
            new Kind("save a user", 4, random -> new Action.SaveUser(random.user())),
            new Kind("remove a user", 2, random -> new Action.RemoveUser(random.dice.below(Server.USERS))),
            new Kind("purge a user", 2, random -> new Action.PurgeUser(random.dice.below(Server.USERS))),
            new Kind("look", 4, RandomActions::look),
            new Kind("select a user", 3, RandomActions::select),
            new Kind("undo", 6, random -> new Action.Undo()),
            new Kind("redo", 4, random -> new Action.Redo()),
            new Kind("jump in the undo history", 2, random -> new Action.Jump(random.dice.below(7) - 3)),
            new Kind("leave a field", 2, random -> new Action.Blur()),
            new Kind("preview points", 3, random -> new Action.PreviewPoints(random.usedKey(), random.dice.below(9))),
            new Kind("save a user in every step", 2, random -> new Action.UserPushed(random.user())),
            new Kind("load a team", 3, random -> new Action.LoadTeam(random.dice.below(Server.TEAMS))),
            jobs("start a parallel job", Job.Lane.PARALLEL),
            jobs("start a queued job", Job.Lane.QUEUE),
            jobs("start the latest job", Job.Lane.LATEST),
            jobs("start a job unless busy", Job.Lane.IGNORE),
            jobs("start a job in the pipeline", Job.Lane.PIPELINE),
            jobs("start a job in the relay", Job.Lane.RELAY));

    RandomActions(long seed, Dice dice, Supplier<ModelApp> live) {
        this.dice = dice;
        this.live = live;
        this.keys = seed % 20 == 0 ? 1_500 : seed % 5 == 0 ? 150 : seed % 2 == 0 ? 12 : 4;
    }

    public Action any() {
        return dice.pick(KINDS).make().apply(this);
    }

    /** An edit that starts no effect. */
    public Action retitle() {
        // Mostly one issue, so that runs of edits share a step of undo.
        long key = dice.oneIn(2) ? 1 : usedKey();
        return new Action.Retitle(key, dice.oneIn(6) ? Views.POISON : dice.pick(WORDS));
    }

    private static Kind jobs(String name, Job.Lane lane) {
        return new Kind(name, 3, random -> random.job(lane).action());
    }

    public Job anyJob() {
        return job(dice.pick(List.of(Job.Lane.values())));
    }

    public Job job(Job.Lane lane) {
        // What a failing pipeline loses depends on how much was delivered to it, which the model does not know.
        List<Job.Ending> endings = lane == Job.Lane.PIPELINE
                ? List.of(Job.Ending.COMPLETES, Job.Ending.FIRST_REFUSED)
                : dice.oneIn(2) ? List.of(Job.Ending.values()) : List.of(Job.Ending.COMPLETES, Job.Ending.FAILS);
        int millis = lane == Job.Lane.RELAY || dice.oneIn(4) ? 0 : dice.between(1, 15);
        return new Job(dice.serial(), lane, usedKey(), millis, dice.between(1, 3), dice.pick(endings));
    }

    /** The same rows or some of them, in the same order or another, and perhaps a new one. */
    private Action reload() {
        List<Issue> issues = new ArrayList<>(live.get().issues());
        if (dice.oneIn(3)) {
            issues.removeIf(issue -> dice.oneIn(4));
        }
        if (!issues.isEmpty() && dice.oneIn(2)) {
            Issue moved = issues.remove(dice.below(issues.size()));
            issues.add(dice.between(0, issues.size()), moved);
        }
        long key = anyKey();
        if (dice.oneIn(2) && issues.stream().noneMatch(issue -> issue.id() == key)) {
            issues.add(dice.between(0, issues.size()), issue(key));
        }
        return new Action.ReloadIssues(dice.oneIn(4) ? dice.shuffled(issues) : issues, dice.oneIn(5));
    }

    /** The same rows, as a server sends them when asked for another order. */
    private Action reorder() {
        List<Issue> issues = new ArrayList<>(live.get().issues());
        switch (dice.below(3)) {
            case 0 -> Collections.reverse(issues);
            case 1 -> Collections.rotate(issues, dice.below(keys));
            default -> issues.sort(Comparator.comparingInt(Issue::points));
        }
        return new Action.ReloadIssues(issues, false);
    }

    private Action place(int count) {
        List<Issue> issues = Stream.generate(() -> issue(anyKey())).limit(count).toList();
        return new Action.PlaceIssues(issues, usedKey(), dice.oneIn(2));
    }

    private User user() {
        return new User(dice.below(Server.USERS), dice.pick(WORDS), dice.below(Server.TEAMS), 0);
    }

    private Action look() {
        return new Action.Look(new Screen(
                dice.pick(List.of("", "", "w", "r", "owl", "1")),
                dice.oneIn(3),
                dice.below(keys / 2),
                dice.below(8),
                live.get().screen().selected()));
    }

    private Action select() {
        Screen old = live.get().screen();
        Integer selected = dice.oneIn(5) ? null : dice.below(Server.USERS);
        return new Action.Look(new Screen(old.search(), old.byTitle(), old.offset(), old.pageSize(), selected));
    }

    private Issue issue(long key) {
        int assignee = dice.oneIn(3) ? Issue.NOBODY : dice.below(Server.USERS);
        return new Issue(key, dice.pick(WORDS) + " " + dice.serial(), assignee, dice.below(4), !dice.oneIn(5));
    }

    private long usedKey() {
        List<Issue> issues = live.get().issues();
        return issues.isEmpty() || dice.oneIn(8) ? anyKey() : dice.pick(issues).id();
    }

    private long anyKey() {
        return key(dice.below(keys));
    }

    /** A range of keys, or a scattering in which one may come twice. */
    private List<Long> someKeys() {
        int count = dice.below(keys);
        int first = dice.between(0, keys - count);
        return dice.oneIn(2)
                ? IntStream.range(first, first + count)
                        .mapToObj(RandomActions::key)
                        .toList()
                : Stream.generate(this::anyKey).limit(count).toList();
    }

    /** A few keys have equal halves, and so share the hash code 0. */
    private static long key(long index) {
        return index < 30 && index % 3 == 0 ? (index << 32) | index : index;
    }
}
