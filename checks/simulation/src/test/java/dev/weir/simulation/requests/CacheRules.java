package dev.weir.simulation.requests;

import dev.weir.simulation.app.User;
import dev.weir.simulation.support.Findings;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** What the cache has been told, and so what it may show of a user. */
final class CacheRules {
    private final Map<Integer, Integer> oldestAllowed = new HashMap<>();
    private final Map<Integer, String> optimisticNames = new HashMap<>();
    private final Server server;
    private final Findings findings;
    private int invalidations;

    CacheRules(Server server, Findings findings) {
        this.server = server;
        this.findings = findings;
    }

    void onWrite(int user, int revision) {
        oldestAllowed.put(user, revision);
    }

    void onInvalidation() {
        invalidations++;
    }

    /** Two equal readings mean that no fetch was invalidated between them. */
    int invalidations() {
        return invalidations;
    }

    void onRenameStart(int user, String name) {
        optimisticNames.put(user, name);
    }

    void onRenameEnd(int user) {
        optimisticNames.remove(user);
    }

    boolean isBeingRenamed(int user) {
        return optimisticNames.containsKey(user);
    }

    /** A user who is shown now is no older than the last write, and has the optimistic name while there is one. */
    void requireCurrent(String where, User shown) {
        requireNoOlder(where, shown, oldestAllowed);
        findings.requireEqual(where, shown, withOptimisticName(server.atRevision(shown.revision())));
    }

    /** The rule for the answer to a {@code get} that starts now. */
    Consumer<User> ruleForAnswer(String where, Predicate<User> isCached) {
        Map<Integer, Integer> oldestAtStart = Map.copyOf(oldestAllowed);
        int invalidationsAtStart = invalidations;
        int fetchesAtStart = server.fetches();
        return answered -> {
            // Of an entity that has gone, the cache remembers only the last change, and that may hide an earlier one.
            boolean changedAgain = server.fetches() > fetchesAtStart
                    || !Objects.equals(oldestAllowed.get(answered.id()), oldestAtStart.get(answered.id()));
            boolean forgotten = changedAgain && !isCached.test(answered);
            // A fetch that is invalidated answers its callers with what it brought.
            if (invalidations == invalidationsAtStart && !forgotten) {
                requireNoOlder(where, answered, oldestAtStart);
            }
            User real = server.atRevision(answered.revision());
            findings.require(
                    answered.equals(real) || answered.equals(withOptimisticName(real)),
                    () -> Findings.difference(where, answered, real));
        };
    }

    private void requireNoOlder(String where, User user, Map<Integer, Integer> oldest) {
        int revision = oldest.getOrDefault(user.id(), 0);
        findings.require(
                user.revision() >= revision, () -> where + " is " + user + ", after a write at revision " + revision);
    }

    private User withOptimisticName(User user) {
        return user.withName(optimisticNames.getOrDefault(user.id(), user.name()));
    }
}
