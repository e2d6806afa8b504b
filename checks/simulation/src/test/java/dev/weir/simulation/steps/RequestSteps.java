package dev.weir.simulation.steps;

import dev.weir.simulation.app.User;
import dev.weir.simulation.requests.CacheClient;
import dev.weir.simulation.requests.Request;
import dev.weir.simulation.requests.RequestWatcher;
import dev.weir.simulation.requests.Server;
import dev.weir.simulation.world.World;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import reactor.core.Disposable;

/** Reading through the cache, and changes on the server of which the application hears in one way or another. */
final class RequestSteps {
    private static final int MAX_WATCHES = 4;

    private RequestSteps() {}

    static List<Step> all() {
        Predicate<World> anyWatch = world -> !watchers(world).isEmpty();
        return List.of(
                Step.of("get", 12, world -> perhapsCancel(world, cache(world).startGet(request(world)))),
                Step.of("peek", 6, world -> cache(world).requireRightIfCached(request(world))),
                Step.of("watch", 6, world -> cache(world).watch(request(world), world.dice.oneIn(3)))
                        .onlyIf(world -> watchers(world).size() < MAX_WATCHES),
                Step.of(
                                "stop watching",
                                2,
                                world -> world.dice.pick(watchers(world)).dispose())
                        .onlyIf(anyWatch),
                Step.of("let slow watches catch up", 4, world -> watchers(world).forEach(RequestWatcher::catchUp))
                        .onlyIf(anyWatch),
                Step.of("invalidate", 2, world -> cache(world).invalidate(request(world))),
                Step.of("change the network", 6, RequestSteps::changeNetwork),
                onUser("push a user", 6, (world, user) -> cache(world).put(renamed(world, user))),
                onUser("announce a change", 3, RequestSteps::announce),
                onUser(
                        "delete a user",
                        1,
                        (world, user) -> cache(world).remove(user.id(), world.server.delete(user.id()))),
                onUser(
                        "rename optimistically",
                        7,
                        (world, user) -> perhapsCancel(world, cache(world).rename(user, name(world)))),
                onUser(
                        "drop a user from its lists",
                        1,
                        (world, user) -> cache(world).delete(user.id(), world.server.delete(user.id()))),
                onUser(
                        "invalidate a user",
                        1,
                        (world, user) ->
                                cache(world).invalidateUser(renamed(world, user).id())),
                onUser(
                        "get through other queries",
                        3,
                        (world, user) -> perhapsCancel(world, cache(world).getNeighbours(user.id()))),
                Step.of("force a fetch", 2, world -> cache(world).force(request(world))),
                Step.of("clear the cache", 1, world -> cache(world).clear()),
                Step.of("invalidate the teams during a fetch", 1, RequestSteps::invalidateDuringFetch),
                Step.of("join a team", 3, RequestSteps::joinTeam));
    }

    private static CacheClient cache(World world) {
        return world.program().cache;
    }

    private static List<RequestWatcher> watchers(World world) {
        return cache(world).watchers();
    }

    private static List<User> users(World world) {
        return IntStream.range(0, Server.USERS)
                .boxed()
                .flatMap(id -> world.server.user(id).stream())
                .toList();
    }

    private static Step onUser(String name, int weight, BiConsumer<World, User> change) {
        return Step.of(name, weight, world -> {
                    User user = world.dice.pick(users(world));
                    world.log.detail(user);
                    change.accept(world, user);
                })
                .onlyIf(world -> !users(world).isEmpty());
    }

    private static Request request(World world) {
        Request request = world.dice.oneIn(3)
                ? Request.user(world.dice.below(Server.USERS))
                : Request.team(world.dice.below(Server.TEAMS));
        world.log.detail(request);
        return request;
    }

    private static void perhapsCancel(World world, Disposable call) {
        if (world.dice.oneIn(5)) {
            int millis = world.dice.between(1, 10);
            world.log.detail("to be cancelled in " + millis + " ms");
            world.clock.schedule(call::dispose, millis, TimeUnit.MILLISECONDS);
        }
    }

    private static void changeNetwork(World world) {
        int millis = world.dice.between(1, 25);
        boolean failing = world.dice.oneIn(3);
        world.log.detail((failing ? "fails" : "answers") + " in " + millis + " ms");
        world.server.behave(millis, failing);
    }

    private static String name(World world) {
        return "name " + world.dice.serial();
    }

    private static User renamed(World world, User user) {
        return world.server.save(user.id(), name(world), user.team());
    }

    /** The application hears that the user has changed, and not how. */
    private static void announce(World world, User user) {
        renamed(world, user);
        cache(world).invalidate(Request.user(user.id()));
        cache(world).invalidate(Request.team(user.team()));
    }

    private static void invalidateDuringFetch(World world) {
        Request team = Request.team(world.dice.below(Server.TEAMS));
        cache(world).force(team);
        cache(world).invalidateTeams(world.dice.oneIn(2));
        cache(world).startGet(team);
    }

    /** A user moves, or comes back after being deleted. */
    private static void joinTeam(World world) {
        User user = world.server.save(world.dice.below(Server.USERS), name(world), world.dice.below(Server.TEAMS));
        world.log.detail(user);
        cache(world).put(user);
        cache(world).invalidateTeams(world.dice.oneIn(2));
    }
}
