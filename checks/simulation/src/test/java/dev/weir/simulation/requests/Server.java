package dev.weir.simulation.requests;

import dev.weir.simulation.app.PlannedFailure;
import dev.weir.simulation.app.User;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.support.Situation;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** The truth about users. It reads when a fetch starts and answers later, so a slow answer is an old one. */
public final class Server {
    public static final int USERS = 12;
    public static final int TEAMS = 3;

    private final Map<Integer, User> users = new TreeMap<>();
    private final Map<Integer, User> byRevision = new HashMap<>();
    private final Map<Request, Boolean> lastFetchFails = new HashMap<>();
    private final Map<Request, Long> lastAnswered = new HashMap<>();
    private final Map<Request, Integer> fetchesByRequest = new HashMap<>();
    private final Scheduler clock;
    private final Coverage coverage;
    private int latency = 5;
    private boolean down;
    private int fetches;
    private int underWay;

    public Server(Scheduler clock, Coverage coverage) {
        this.clock = clock;
        this.coverage = coverage;
        for (int id = 0; id < USERS; id++) {
            save(id, "user " + id, id % TEAMS);
        }
    }

    /** Sets how the calls that start from now on will go. */
    public void behave(int millis, boolean failing) {
        latency = millis;
        down = failing;
    }

    public Optional<User> user(int id) {
        return Optional.ofNullable(users.get(id));
    }

    public User save(int id, String name, int team) {
        User user = new User(id, name, team, byRevision.size());
        users.put(id, user);
        byRevision.put(user.revision(), user);
        return user;
    }

    /** Returns a revision that is newer than any that the user had. */
    public int delete(int id) {
        users.remove(id);
        return byRevision.size();
    }

    List<User> answerTo(Request request) {
        return users.values().stream().filter(request::covers).toList();
    }

    User atRevision(int revision) {
        return byRevision.get(revision);
    }

    int fetches() {
        return fetches;
    }

    int fetchesOf(Request request) {
        return fetchesByRequest.getOrDefault(request, 0);
    }

    boolean isIdle() {
        return underWay == 0;
    }

    boolean lastFetchFails(Request request) {
        return lastFetchFails.getOrDefault(request, false);
    }

    long millisSinceAnswer(Request request) {
        return clock.now(TimeUnit.MILLISECONDS) - lastAnswered.getOrDefault(request, 0L);
    }

    Mono<List<User>> fetch(Request request) {
        return Mono.defer(() -> {
            fetches++;
            fetchesByRequest.merge(request, 1, Integer::sum);
            lastFetchFails.put(request, down);
            coverage.meetIf(down, Situation.FETCH_FAILED);
            List<User> answer = answerTo(request);
            return call(() -> {
                coverage.meetIf(!answer.equals(answerTo(request)), Situation.FETCH_OVERTAKEN);
                lastAnswered.put(request, clock.now(TimeUnit.MILLISECONDS));
                return answer;
            });
        });
    }

    /** It takes effect as it answers, so one that fails or is cancelled changes nothing. */
    Mono<User> rename(int id, String name) {
        return call(() -> save(
                id,
                name,
                user(id).orElseThrow(() -> new PlannedFailure("server")).team()));
    }

    private <T> Mono<T> call(Supplier<T> answer) {
        return Mono.defer(() -> {
            underWay++;
            Mono<T> outcome = down ? Mono.error(new PlannedFailure("server")) : Mono.fromSupplier(answer);
            return Mono.delay(Duration.ofMillis(latency), clock).then(outcome).doFinally(signal -> underWay--);
        });
    }
}
