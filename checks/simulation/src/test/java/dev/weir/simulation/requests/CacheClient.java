package dev.weir.simulation.requests;

import dev.weir.simulation.app.PlannedFailure;
import dev.weir.simulation.app.User;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.support.Findings;
import dev.weir.simulation.support.Situation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** The application's use of the cache. Each call tells the rules what it did, and holds its answer to them. */
public final class CacheClient {
    private final List<RequestWatcher> watchers = new ArrayList<>();
    private final List<PendingGet> pending = new ArrayList<>();
    private final Disposable.Composite calls = Disposables.composite();
    private final Server server;
    private final UserCache real;
    private final CacheRules rules;
    private final Findings findings;
    private final Coverage coverage;

    private record PendingGet(Request request, int invalidations) {}

    public CacheClient(Server server, Scheduler clock, Findings findings, Coverage coverage) {
        this.server = server;
        this.real = new UserCache(server, clock, coverage);
        this.rules = new CacheRules(server, findings);
        this.findings = findings;
        this.coverage = coverage;
    }

    public Mono<List<User>> get(Request request) {
        return Mono.defer(() -> {
            PendingGet get = new PendingGet(request, rules.invalidations());
            Consumer<User> rule = rules.ruleForAnswer(
                    "a user in the answer to " + request,
                    user -> real.users.get(user.id()).isDefined());
            pending.add(get);
            return real.get(request).doOnNext(users -> users.forEach(rule)).doFinally(signal -> pending.remove(get));
        });
    }

    /** A get for nobody. It may not fetch if the cache has the answer, or is fetching it for another caller. */
    public Disposable startGet(Request request) {
        boolean hit = real.peek(request).isDefined();
        boolean shared = pending.contains(new PendingGet(request, rules.invalidations()));
        int fetches = server.fetches();
        Disposable call = start(get(request));
        coverage.meetIf(hit, Situation.CACHE_HIT);
        coverage.meetIf(!hit && shared, Situation.FETCH_SHARED);
        findings.require(!(hit || shared) || server.fetches() == fetches, () -> request + " was fetched needlessly");
        findings.require(
                !hit || !request.isTeam() || server.millisSinceAnswer(request) <= UserCache.MAX_AGE_MILLIS,
                () -> request + " hit beyond its age");
        return call;
    }

    private Disposable start(Mono<?> call) {
        Disposable started = call.onErrorComplete(PlannedFailure.class)
                .subscribe(
                        answer -> {}, failure -> findings.add("a call to the cache failed with " + failure, failure));
        calls.add(started);
        return started;
    }

    public List<RequestWatcher> watchers() {
        watchers.removeIf(RequestWatcher::isDisposed);
        return List.copyOf(watchers);
    }

    public void watch(Request request, boolean slow) {
        watchers.add(real.watch(request).subscribeWith(new RequestWatcher(request, slow, findings)));
    }

    public void put(User user) {
        rules.onWrite(user.id(), user.revision());
        real.users.put(user);
    }

    public void remove(int user, int revision) {
        rules.onWrite(user, revision);
        real.users.remove(user);
    }

    public void invalidate(Request request) {
        rules.onInvalidation();
        real.invalidate(request);
    }

    public void invalidateTeams() {
        rules.onInvalidation();
        real.invalidateTeams();
    }

    public boolean isBeingRenamed(int user) {
        return rules.isBeingRenamed(user);
    }

    /** A mutation with an optimistic edit. */
    public Disposable rename(User user, String name) {
        Mono<User> request = server.rename(user, name)
                .doOnNext(saved -> {
                    coverage.meet(Situation.MUTATION_CONFIRMED);
                    rules.onWrite(saved.id(), saved.revision());
                })
                .doOnError(failure -> coverage.meet(Situation.MUTATION_ROLLED_BACK));
        rules.onRenameStart(user.id(), name);
        return start(real.cache
                .mutate(
                        request,
                        edits -> edits.update(real.users, user.id(), shown -> shown.withName(name)),
                        (saved, edits) -> edits.put(real.users, saved))
                .doFinally(signal -> rules.onRenameEnd(user.id())));
    }

    /** Whatever the cache would answer without a fetch, once nothing is under way, is what the server has. */
    public void requireRightIfCached(Request request) {
        real.peek(request)
                .filter(users -> server.isIdle())
                .forEach(users -> findings.requireEqual("the cached " + request, users, server.answerTo(request)));
    }

    public void check() {
        for (int id = 0; id < Server.USERS; id++) {
            real.users.get(id).forEach(user -> rules.requireCurrent("a cached user", user));
        }
        watchers().forEach(watcher -> watcher.check(server, rules, coverage));
        findings.require(!server.isIdle() || pending.isEmpty(), () -> "no fetch will ever answer " + pending);
    }

    public void close() {
        List<RequestWatcher> open = watchers();
        calls.dispose();
        real.cache.close();
        for (RequestWatcher watcher : open) {
            watcher.catchUp();
            findings.require(watcher.isDisposed(), () -> watcher + " outlived its cache");
        }
        findings.require(server.isIdle(), () -> "a fetch outlived its cache");
    }
}
