package dev.weir.simulation.requests;

import dev.weir.simulation.app.User;
import dev.weir.simulation.support.Findings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** What the cache has been told, and so what it may show of a user. */
final class CacheRules {
    private final Map<Integer, Integer> oldestAllowed = new HashMap<>();
    private final List<Rename> renames = new ArrayList<>();

    /** Those of whom the cache may want to ask the server, although it has them. */
    private final Set<Integer> perhapsInDoubt = new HashSet<>();

    /** For each team that was invalidated, how often it had been fetched by then. */
    private final Map<Request, Integer> fetchesWhenInvalidated = new HashMap<>();

    private final Server server;
    private final Findings findings;
    private int invalidations;
    private int clears;

    /** A mutation under way. */
    static final class Rename {
        final int user;
        final String name;
        final int fetchesAtStart;

        /** Whether anything else has changed the user meanwhile. */
        boolean raced;

        /** Whether its edit may have been taken back already, by a clearing or by a later mutation. */
        boolean perhapsVoid;

        Rename(int user, String name, int fetchesAtStart) {
            this.user = user;
            this.name = name;
            this.fetchesAtStart = fetchesAtStart;
        }
    }

    CacheRules(Server server, Findings findings) {
        this.server = server;
        this.findings = findings;
    }

    private List<Rename> renamesOf(int user) {
        return renames.stream().filter(rename -> rename.user == user).toList();
    }

    void onWrite(int user, int revision) {
        oldestAllowed.put(user, revision);
        perhapsInDoubt.remove(user);
        renamesOf(user).forEach(rename -> rename.raced = true);
    }

    void onDoubt(int user) {
        perhapsInDoubt.add(user);
        renamesOf(user).forEach(rename -> rename.raced = true);
    }

    boolean isPerhapsInDoubt(List<User> users) {
        return users.stream().map(User::id).anyMatch(perhapsInDoubt::contains);
    }

    void onInvalidation(List<Request> requests) {
        invalidations++;
        requests.forEach(request -> fetchesWhenInvalidated.put(request, server.fetchesOf(request)));
    }

    void onClear() {
        clears++;
        for (Rename rename : renames) {
            rename.raced = true;
            rename.perhapsVoid = true;
        }
    }

    /** Two equal readings mean that no fetch was invalidated or overtaken between them. */
    int invalidations() {
        return invalidations;
    }

    /** Tells whether the team's every fetch so far began before an invalidation. */
    boolean hasOnlyInvalidatedFetches(Request request) {
        return request.isTeam() && fetchesWhenInvalidated.getOrDefault(request, -1) == server.fetchesOf(request);
    }

    Rename onRenameStart(int user, String name) {
        Rename rename = new Rename(user, name, server.fetches());
        for (Rename earlier : renamesOf(user)) {
            earlier.raced = true;
            earlier.perhapsVoid = true;
            rename.raced = true;
        }
        renames.add(rename);
        return rename;
    }

    /** An answer that raced with nothing is as good as a write. */
    void onRenameConfirmed(Rename rename, User saved) {
        if (!rename.raced && rename.fetchesAtStart == server.fetches()) {
            oldestAllowed.put(saved.id(), saved.revision());
        }
    }

    void onRenameEnd(Rename rename) {
        renames.remove(rename);
        perhapsInDoubt.add(rename.user);
    }

    /** A user who is shown now is no older than the last write, and has the latest pending name if there is one. */
    void requireCurrent(String where, User shown) {
        requireNoOlder(where, shown, oldestAllowed);
        List<Rename> pending = renamesOf(shown.id());
        Rename latest = pending.isEmpty() ? null : pending.get(pending.size() - 1);
        if (latest != null && !latest.perhapsVoid) {
            findings.requireEqual(
                    where, shown, server.atRevision(shown.revision()).withName(latest.name));
        } else {
            requireReal(where, shown);
        }
    }

    /** The rule for the answer to a {@code get} that starts now. */
    Consumer<User> ruleForAnswer(String where) {
        Map<Integer, Integer> oldestAtStart = Map.copyOf(oldestAllowed);
        int clearsAtStart = clears;
        return answered -> {
            // A call from before a clearing gets what its fetch brought.
            if (clears == clearsAtStart) {
                requireNoOlder(where, answered, oldestAtStart);
            }
            requireReal(where, answered);
        };
    }

    private void requireNoOlder(String where, User user, Map<Integer, Integer> oldest) {
        int revision = oldest.getOrDefault(user.id(), 0);
        findings.require(
                user.revision() >= revision, () -> where + " is " + user + ", after a write at revision " + revision);
    }

    private void requireReal(String where, User shown) {
        User real = server.atRevision(shown.revision());
        findings.require(
                shown.equals(real)
                        || renamesOf(shown.id()).stream().anyMatch(rename -> shown.equals(real.withName(rename.name))),
                () -> Findings.difference(where, shown, real));
    }
}
