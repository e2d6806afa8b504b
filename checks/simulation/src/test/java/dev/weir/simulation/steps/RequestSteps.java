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
                Step.of("join a team", 2, RequestSteps::joinTeam)
                        .onlyIf(world -> !quietIds(world).isEmpty()));
    }

    private static CacheClient cache(World world) {
        return world.program().cache;
    }

    private static List<RequestWatcher> watchers(World world) {
        return cache(world).watchers();
    }

    /** The users whom no mutation is changing. Writes that overlap one are not ordered by when they began yet. */
    private static List<Integer> quietIds(World world) {
        return IntStream.range(0, Server.USERS)
                .filter(id -> !cache(world).isBeingRenamed(id))
                .boxed()
                .toList();
    }

    private static List<User> quietUsers(World world) {
        return quietIds(world).stream()
                .flatMap(id -> world.server.user(id).stream())
                .toList();
    }

    private static Step onUser(String name, int weight, BiConsumer<World, User> change) {
        return Step.of(name, weight, world -> {
                    User user = world.dice.pick(quietUsers(world));
                    world.log.detail(user);
                    change.accept(world, user);
                })
                .onlyIf(world -> !quietUsers(world).isEmpty());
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

    /** A user moves, or comes back after being deleted. */
    private static void joinTeam(World world) {
        User user = world.server.save(world.dice.pick(quietIds(world)), name(world), world.dice.below(Server.TEAMS));
        world.log.detail(user);
        cache(world).put(user);
        cache(world).invalidateTeams();
    }
}
