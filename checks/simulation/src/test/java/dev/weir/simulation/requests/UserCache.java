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
import java.util.function.Consumer;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.util.context.ContextView;

/** The real cache, with its queries behind one face. It is small and short-lived, so that entries go. */
final class UserCache {
    static final int MAX_AGE_MILLIS = 100;

    private static final String TEAMS = "teams";

    final QueryCache cache;
    final EntityType<Integer, User> users;

    /** A user and the next one, made of two lookups. Half are handed on untouched, and the others are rerun. */
    final Query<Integer, Seq<User>> neighbours;

    private final Query<Integer, Seq<User>> byTeam;
    private final Query<Integer, User> byId;

    UserCache(Server server, Scheduler clock, Coverage coverage, Consumer<ContextView> onFetch) {
        Function<Request, Mono<List<User>>> fetch = request -> Mono.deferContextual(context -> {
            onFetch.accept(context);
            return server.fetch(request);
        });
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
        byTeam = cache.listQuery(
                "team",
                users,
                team -> fetch.apply(Request.team(team)),
                CacheOptions.defaults().tags(TEAMS));
        byId = cache.entityQuery(
                "user",
                users,
                id -> fetch.apply(Request.user(id))
                        .flatMap(found -> Mono.justOrEmpty(found.stream().findAny())));
        neighbours = cache.listQuery(
                "neighbours",
                users,
                id -> id % 2 == 0
                        ? byId.getAll(List.of(id, id + 1))
                        : Flux.just(id, id + 1).concatMap(byId::get).collectList());
    }

    Mono<List<User>> get(Request request, boolean forced) {
        CacheOptions<Object, Object> options =
                forced ? CacheOptions.defaults().maxAge(Duration.ZERO) : CacheOptions.defaults();
        return request.isTeam()
                ? byTeam.get(request.id(), options).map(Seq::asJava)
                : byId.get(request.id(), options).map(user -> List.of(user)).defaultIfEmpty(List.of());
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

    void invalidateTeams(boolean byTag) {
        if (byTag) {
            cache.invalidateTags(TEAMS);
        } else {
            byTeam.invalidateAll();
        }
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
