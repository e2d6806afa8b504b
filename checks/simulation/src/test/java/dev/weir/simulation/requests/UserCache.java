package dev.weir.simulation.requests;

import dev.weir.query.CacheOptions;
import dev.weir.query.EntityType;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import dev.weir.query.QueryState;
import dev.weir.simulation.app.User;
import dev.weir.simulation.support.Coverage;
import dev.weir.simulation.support.Situation;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** The real cache, with both its queries behind one face. It is small and short-lived, so that entries go. */
final class UserCache {
    static final int MAX_AGE_MILLIS = 100;

    final QueryCache cache;
    final EntityType<Integer, User> users;

    private final Query<Integer, Seq<User>> byTeam;
    private final Query<Integer, User> byId;

    UserCache(Server server, Scheduler clock, Coverage coverage) {
        cache = QueryCache.create(
                CacheOptions.defaults().maxAge(Duration.ofMillis(MAX_AGE_MILLIS)),
                () -> Instant.ofEpochMilli(clock.now(TimeUnit.MILLISECONDS)));
        users = cache.entityType(
                "users",
                User::id,
                CacheOptions.defaults()
                        .maxSize(Server.USERS - 3)
                        .onRemoval(removal -> coverage.meetIf(
                                removal.cause() == CacheOptions.Cause.EVICTED, Situation.ENTITY_EVICTED)));
        byTeam = cache.listQuery("team", users, team -> server.fetch(Request.team(team)));
        byId = cache.entityQuery(
                "user",
                users,
                id -> server.fetch(Request.user(id))
                        .flatMap(found -> Mono.justOrEmpty(found.stream().findAny())));
    }

    Mono<List<User>> get(Request request) {
        return request.isTeam()
                ? byTeam.get(request.id()).map(Seq::asJava)
                : byId.get(request.id()).map(user -> List.of(user)).defaultIfEmpty(List.of());
    }

    Option<List<User>> peek(Request request) {
        return request.isTeam()
                ? byTeam.peek(request.id()).map(Seq::asJava)
                : byId.peek(request.id()).map(user -> List.of(user));
    }

    Flux<QueryState<List<User>>> watch(Request request) {
        return request.isTeam()
                ? byTeam.watch(request.id()).map(state -> asList(state, Seq::asJava))
                : byId.watch(request.id()).map(state -> asList(state, user -> List.of(user)));
    }

    void invalidate(Request request) {
        (request.isTeam() ? byTeam : byId).invalidate(request.id());
    }

    void invalidateTeams() {
        byTeam.invalidateAll();
    }

    private static <R> QueryState<List<User>> asList(QueryState<R> state, Function<R, List<User>> listOf) {
        Option<List<User>> data = state.data().map(listOf);
        if (state instanceof QueryState.Failure<R> failure) {
            return new QueryState.Failure<>(failure.error(), data);
        }
        return state instanceof QueryState.Loading<R>
                ? new QueryState.Loading<>(data)
                : new QueryState.Data<>(data.get());
    }
}
