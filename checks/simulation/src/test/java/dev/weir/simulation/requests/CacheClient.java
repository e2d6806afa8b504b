package dev.weir.simulation.requests;

import dev.weir.selectors.Entities;
import dev.weir.simulation.app.PlannedFailure;
import dev.weir.simulation.app.User;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.support.Findings;
import dev.weir.simulation.support.Situation;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/** The application's use of the cache. Each call tells the rules what it did, and holds its answer to them. */
public final class CacheClient {
    private static final List<Request> TEAMS =
            IntStream.range(0, Server.TEAMS).mapToObj(Request::team).toList();

    private final List<RequestWatcher> watchers = new ArrayList<>();
    private final List<PendingGet> pending = new ArrayList<>();
    private final Disposable.Composite calls = Disposables.composite();
    private final Server server;
    private final UserCache real;
    private final CacheRules rules;
    private final Findings findings;
    private final Coverage coverage;

    /** The calls and watches that are open, by the name that their contexts carry. */
    private final Set<Object> waiting = new HashSet<>();

    private Entities<Integer, User> table;

    private record PendingGet(Request request, int invalidations) {}

    public CacheClient(Server server, Scheduler clock, Findings findings, Coverage coverage) {
        this.server = server;
        this.real = new UserCache(server, clock, coverage, this::requireWaiting);
        this.rules = new CacheRules(server, findings);
        this.findings = findings;
        this.coverage = coverage;
        real.users.table().subscribe(next -> table = next);
    }

    private void requireWaiting(ContextView context) {
        findings.require(waiting.contains(context.get("caller")), () -> "a fetch was made for somebody who has left");
    }

    private <T> Flux<T> asSomebody(Publisher<T> call) {
        return Flux.defer(() -> {
            Object caller = new Object();
            waiting.add(caller);
            return Flux.from(call)
                    .doFinally(signal -> waiting.remove(caller))
                    .contextWrite(Context.of("caller", caller));
        });
    }

    public Mono<List<User>> get(Request request) {
        return get(request, false);
    }

    private Mono<List<User>> get(Request request, boolean forced) {
        return Mono.defer(() -> {
            PendingGet get = new PendingGet(request, rules.invalidations());
            Consumer<User> rule = rules.ruleForAnswer("a user in the answer to " + request);
            pending.add(get);
            return asSomebody(real.get(request, forced))
                    .singleOrEmpty()
                    .doOnNext(users -> users.forEach(rule))
                    .doFinally(signal -> pending.remove(get));
        });
    }

    /**
     * A get for nobody. It may not fetch if the cache has the answer, or is fetching it for another caller, and it must
     * if all that there is was invalidated.
     */
    public Disposable startGet(Request request) {
        Option<List<User>> cached = real.peek(request);
        boolean hit = cached.exists(users -> !rules.isPerhapsInDoubt(users));
        boolean shared = pending.contains(new PendingGet(request, rules.invalidations()));
        boolean invalidated = rules.hasOnlyInvalidatedFetches(request);
        coverage.meetIf(
                invalidated && pending.stream().anyMatch(get -> get.request.equals(request)),
                Situation.GET_BESIDE_INVALIDATED_FETCH);
        int fetches = server.fetches();
        Disposable call = start(get(request));
        boolean fetched = server.fetches() > fetches;
        coverage.meetIf(hit, Situation.CACHE_HIT);
        coverage.meetIf(!hit && shared, Situation.FETCH_SHARED);
        coverage.meetIf(cached.isDefined() && fetched, Situation.DOUBT_CHECKED);
        findings.require(!(hit || shared) || !fetched, () -> request + " was fetched needlessly");
        findings.require(!invalidated || fetched, () -> request + " was not fetched after it was invalidated");
        findings.require(
                !hit || !request.isTeam() || server.millisSinceAnswer(request) <= UserCache.MAX_AGE_MILLIS,
                () -> request + " hit beyond its age");
        return call;
    }

    public void force(Request request) {
        rules.onInvalidation(List.of());
        int fetches = server.fetchesOf(request);
        start(get(request, true));
        findings.require(server.fetchesOf(request) > fetches, () -> request + " was forced, but not fetched");
    }

    /** A get of a query that is made of others. */
    public Disposable getNeighbours(int user) {
        Consumer<User> rule = rules.ruleForAnswer("a neighbour of " + user);
        return start(asSomebody(real.neighbours.get(user)).singleOrEmpty().doOnNext(users -> users.forEach(rule)));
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
        watchers.add(asSomebody(real.watch(request)).subscribeWith(new RequestWatcher(request, slow, findings)));
    }

    public void put(User user) {
        rules.onWrite(user.id(), user.revision());
        real.users.put(user);
    }

    public void remove(int user, int revision) {
        rules.onWrite(user, revision);
        real.users.remove(user);
    }

    public void delete(int user, int revision) {
        rules.onWrite(user, revision);
        real.users.markDeleted(user);
    }

    public void invalidateUser(int user) {
        rules.onDoubt(user);
        real.users.invalidate(user);
    }

    public void invalidate(Request request) {
        rules.onInvalidation(List.of(request));
        real.invalidate(request);
    }

    public void invalidateTeams(boolean byTag) {
        rules.onInvalidation(TEAMS);
        real.invalidateTeams(byTag);
    }

    public void clear() {
        rules.onInvalidation(TEAMS);
        rules.onClear();
        real.cache.clear();
        findings.require(table.isEmpty(), () -> "users outlived the clearing of the cache");
        watchers().forEach(RequestWatcher::requireNoData);
    }

    /** A mutation with an optimistic edit. */
    public Disposable rename(User user, String name) {
        CacheRules.Rename rename = rules.onRenameStart(user.id(), name);
        Mono<User> request = server.rename(user.id(), name)
                .doOnNext(saved -> {
                    coverage.meet(Situation.MUTATION_CONFIRMED);
                    coverage.meetIf(rename.raced, Situation.MUTATION_RACED);
                    rules.onRenameConfirmed(rename, saved);
                })
                .doOnError(failure -> coverage.meet(Situation.MUTATION_ROLLED_BACK));
        return start(real.cache
                .mutate(
                        request,
                        edits -> edits.update(real.users, user.id(), shown -> shown.withName(name)),
                        (saved, edits) -> edits.put(real.users, saved))
                .doFinally(signal -> rules.onRenameEnd(rename)));
    }

    /** Whatever the cache would answer without a fetch, once nothing is under way, is what the server has. */
    public void requireRightIfCached(Request request) {
        if (server.isIdle()) {
            // A get that has to fetch has no answer yet, and is cancelled.
            real.peek(request)
                    .forEach(cached -> start(get(request)
                                    .doOnNext(users -> findings.requireEqual(
                                            "the cached " + request, users, server.answerTo(request))))
                            .dispose());
        }
    }

    public void check() {
        for (int id = 0; id < Server.USERS; id++) {
            real.users.get(id).forEach(user -> rules.requireCurrent("a cached user", user));
        }
        table.values().forEach(user -> rules.requireCurrent("a user in the table", user));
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
