package dev.weir.query.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.CacheOptions;
import dev.weir.query.EntityType;
import dev.weir.query.QueryCache;
import dev.weir.query.QueryCache.Edits;
import dev.weir.query.QueryState;
import dev.weir.query.model.Client.Probe;
import dev.weir.query.model.Server.Post;
import dev.weir.selectors.Entities;
import dev.weir.store.Store;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.scheduler.VirtualTimeScheduler;
import reactor.util.context.Context;

/**
 * Holds the cache against a server with random delays, failures, pushes, mutations and composed queries. Run more seeds
 * with {@code -Dweir.servers=N}, or one with {@code -Dweir.seed=N}.
 */
class ServerModelTest {
    private static final int STEPS = 400;

    private final Logger logger = Logger.getLogger("dev.weir.query");

    /** Many of the caches are too small on purpose, and each would say so. */
    @BeforeEach
    void logOnlyFailures() {
        logger.setLevel(Level.SEVERE);
    }

    @AfterEach
    void logAsUsual() {
        logger.setLevel(null);
    }

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES) // For thousands of seeds.
    void theCacheKeepsItsRules() {
        Integer only = Integer.getInteger("weir.seed");
        IntStream seeds =
                only != null ? IntStream.of(only) : IntStream.range(0, Integer.getInteger("weir.servers", 60));
        assertThat(seeds.mapToObj(seed -> Try.run(new Run(seed)::play))
                        .filter(Try::isFailure)
                        .map(Try::getCause)
                        .limit(4)
                        .toList())
                .isEmpty();
    }

    private static final class Run {
        private final VirtualTimeScheduler clock = VirtualTimeScheduler.create();
        private final List<Watching<?>> watches = new ArrayList<>();
        private final List<Disposable> calls = new ArrayList<>();
        private final List<String> log = new ArrayList<>();
        private final int seed;
        private final Random random;
        private final Server server;
        private final Rules rules;
        private final Client client;
        private final EntityType<Long, Post> posts;

        /** It is fed the type's table as text. An action is the next state. */
        private final Store<String, String> screen;

        private Entities<Long, Post> table;
        private int users;
        private int signOuts;

        private final class Watching<R> {
            final Probe<R> probe;
            final Disposable subscription;
            QueryState<R> last;

            Watching(Probe<R> probe) {
                this.probe = probe;
                this.subscription = asSomebody(probe.query().watch()).subscribe(state -> last = state);
            }

            void check() {
                last.data()
                        .forEach(data ->
                                probe.postsOf().apply(data).forEach(post -> rules.checkShown(probe.name(), post)));
            }

            void checkAtRest() {
                boolean right = last instanceof QueryState.Failure<R> failure
                        ? !(failure.error() instanceof NoSuchElementException)
                                || probe.isRight().test(Option.none())
                        : last instanceof QueryState.Data && probe.isRight().test(last.data());
                rules.require(right, () -> "at rest, " + probe.name() + " shows " + last);
            }
        }

        Run(int seed) {
            this.seed = seed;
            random = new Random(seed * 7919L);
            server = new Server(random);
            rules = new Rules(server);
            CacheOptions<Object, Object> options = CacheOptions.defaults()
                    .timedBy(clock)
                    .maxSize(List.of(0, 2, 100, 100).get(seed % 4));
            client = new Client(server, options, rules::checkSponsor);
            posts = client.posts;
            posts.table().subscribe(next -> table = next);
            screen = Store.builder("", (String old, String next) -> next)
                    .effect(posts.feed(text -> text, rows -> rows.values().toString()))
                    .build();
        }

        void play() {
            for (int step = 0; step < STEPS; step++) {
                takeStep();
                check();
                if (random.nextInt(40) == 0) {
                    comeToRest();
                }
            }
            comeToRest();
        }

        private void takeStep() {
            int dice = random.nextInt(100);
            if (dice < 1) {
                log.add("reset the screen");
                screen.dispatch("");
            } else if (dice < 2) {
                askPrivately();
            } else if (dice < 3) {
                deleteUnknown();
            } else if (dice < 48) {
                log.add("network");
                server.advance(true);
            } else if (dice < 52) {
                clock.advanceTimeBy(Client.BATCH_WINDOW);
            } else if (dice < 62) {
                get(anyProbe(), random.nextInt(5) == 0);
            } else if (dice < 64) {
                String topic = pick(Server.TOPICS);
                log.add("load more " + topic);
                start(client.paged.loadMore(topic));
            } else if (dice < 70) {
                changeWatches();
            } else if (dice < 73 && !calls.isEmpty()) {
                log.add("cancel");
                calls.remove(Math.max(0, calls.size() - 1 - random.nextInt(3))).dispose();
            } else if (dice < 85) {
                mutate(anyId());
            } else if (dice < 99) {
                changeElsewhere();
            } else {
                signOut();
            }
        }

        private <T> T pick(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }

        private long anyId() {
            return server.ids().isEmpty() ? 1 : pick(server.ids());
        }

        private Probe<?> anyProbe() {
            return client.anyProbe(random, anyId());
        }

        private <T> Flux<T> asSomebody(Publisher<T> work) {
            int user = ++users;
            rules.waiting().add(user);
            return Flux.from(work)
                    .doFinally(signal -> rules.waiting().remove(user))
                    .contextWrite(Context.of("user", user));
        }

        private void start(Mono<?> call) {
            calls.add(asSomebody(call)
                    .subscribe(
                            answer -> {},
                            failure -> rules.require(
                                    failure instanceof Server.Refusal || failure instanceof TimeoutException,
                                    () -> "a call failed with " + failure)));
        }

        private <R> void get(Probe<R> probe, boolean forced) {
            log.add((forced ? "force " : "get ") + probe.name());
            Consumer<Post> rule = rules.ruleForAnswer("the answer to " + probe.name());
            CacheOptions<Object, Object> none = CacheOptions.defaults();
            int clears = signOuts;
            start(probe.query()
                    .get(forced ? none.maxAge(Duration.ZERO) : none)
                    .filter(answer -> clears == signOuts)
                    .doOnNext(answer -> probe.postsOf().apply(answer).forEach(rule)));
        }

        /** Several ask at once, so that they share a fetch until it turns out to be private. */
        private void askPrivately() {
            log.add("who am I");
            for (int callers = 1 + random.nextInt(3); callers > 0; callers--) {
                Integer user = users + 1;
                Flux<Object> answers = random.nextBoolean()
                        ? client.whoAmI.get().flux()
                        : client.whoAmI
                                .watch()
                                .takeUntil(state -> !(state instanceof QueryState.Loading))
                                .flatMapIterable(QueryState::data);
                start(answers.doOnNext(answer -> rules.require(user.equals(answer), () -> user + " was told " + answer))
                        .then());
            }
        }

        private void deleteUnknown() {
            log.add("delete an unknown post");
            int before = table.size();
            posts.markDeleted(-1L - random.nextInt(100));
            rules.require(table.size() == before, () -> "a deletion pushed out another post");
        }

        private void changeWatches() {
            if (watches.size() > random.nextInt(8)) {
                Watching<?> leaving = watches.remove(random.nextInt(watches.size()));
                log.add("stop watching " + leaving.probe.name());
                leaving.subscription.dispose();
            } else {
                Probe<?> probe = anyProbe();
                log.add("watch " + probe.name());
                watches.add(new Watching<>(probe));
            }
        }

        private void mutate(long id) {
            String title = server.newTitle();
            Mono<Post> rename = server.call(() -> server.change(id, post -> post.withTitle(title)));
            Consumer<Edits> retitle = edits -> edits.update(posts, id, post -> post.withTitle(title));
            BiConsumer<Post, Edits> keepAnswer = (saved, edits) -> edits.put(posts, saved);
            int kind = random.nextInt(12);
            log.add("mutation " + kind + " of " + id + " " + title);
            QueryCache cache = client.cache;
            Mono<?> mutation = switch (kind) {
                case 0, 1, 2 -> cache.mutate(rename, retitle, keepAnswer);
                case 3, 4 -> cache.mutate(rename, retitle);
                case 5 -> saveUnannounced(id, rename, keepAnswer);
                case 6, 7 ->
                    cache.mutate(
                            server.call(() -> server.change(id, Post::liked)),
                            edits -> edits.update(posts, id, Post::liked));
                case 8 -> cache.mutate(server.call(() -> server.delete(id)), edits -> edits.remove(posts, id));
                case 9 -> cache.mutate(server.call(() -> server.delete(id)), edits -> edits.markDeleted(posts, id));
                default -> cache.mutate(server.call(server::create), this::invalidateLists, keepAnswer);
            };
            rules.pendingTitles().add(title);
            start(mutation.doFinally(signal -> rules.pendingTitles().remove(title)));
        }

        /** With no optimistic edit, only the application knows what a request without an answer may have changed. */
        private Mono<Post> saveUnannounced(long id, Mono<Post> request, BiConsumer<Post, Edits> keepAnswer) {
            return client.cache
                    .mutate(request, edits -> {}, keepAnswer)
                    .doOnError(TimeoutException.class, lost -> posts.invalidate(id))
                    .doOnCancel(() -> posts.invalidate(id));
        }

        /** The next id may have been looked up in vain, and nothing tells of it if the answer is lost. */
        private void invalidateLists(Edits edits) {
            edits.invalidateTags(Server.TOPICS, "pairs");
        }

        private void changeElsewhere() {
            int kind = random.nextInt(10);
            if (kind < 2 || server.ids().isEmpty()) {
                Post created = server.create();
                log.add("created " + created);
                posts.put(created);
                client.cache.invalidateTags(created.topic());
                return;
            }
            long id = anyId();
            if (kind < 4) {
                log.add((kind == 2 ? "removed " : "deleted ") + server.delete(id));
                rules.onRemoval(id);
                (kind == 2 ? (Consumer<Long>) posts::remove : (Consumer<Long>) posts::markDeleted).accept(id);
                return;
            }
            Post changed = server.change(id, post -> post.withTitle(server.newTitle()));
            log.add("change " + kind + " to " + changed);
            if (kind < 7) {
                rules.onPush(changed);
                posts.put(changed);
            } else if (kind == 7) {
                posts.invalidate(id);
            } else if (kind == 8) {
                client.invalidateRequestsOf(changed);
            } else {
                client.cache.invalidateAll();
            }
        }

        /** The next user has other titles, and nothing tells the cache so but the clearing. */
        private void signOut() {
            log.add("clear");
            signOuts++;
            server.ids().forEach(id -> rules.onPush(server.change(id, post -> post.withTitle(server.newTitle()))));
            client.cache.clear();
            watches.forEach(watch -> rules.require(watch.last.data().isEmpty(), () -> "data outlived clear()"));
        }

        private void check() {
            table.values().forEach(post -> rules.checkShown("the table", post));
            watches.forEach(Watching::check);
            rules.require(screen.state().equals(table.values().toString()), () -> "the screen has " + screen.state());
            if (!rules.violations().isEmpty()) {
                throw new AssertionError("seed " + seed + ": " + rules.violations() + " after "
                        + String.join("; ", log.subList(Math.max(0, log.size() - 40), log.size())));
            }
        }

        private void drain() {
            for (int rounds = 0; rounds < 2_000; rounds++) {
                clock.advanceTimeBy(Duration.ofSeconds(1));
                if (server.isIdle()) {
                    return;
                }
                server.advance(false);
                check();
            }
            rules.require(false, () -> "it never comes to rest");
        }

        private void comeToRest() {
            log.add("rest");
            drain();
            watches.forEach(Watching::checkAtRest);
            rules.require(calls.stream().allMatch(Disposable::isDisposed), () -> "a call was never answered");
            calls.clear();
            checkGetAtRest(anyProbe());
            check();
        }

        private <R> void checkGetAtRest(Probe<R> probe) {
            log.add("get at rest " + probe.name());
            start(probe.query()
                    .get()
                    .singleOptional()
                    .doOnNext(answer -> rules.require(
                            probe.isRight().test(Option.ofOptional(answer)),
                            () -> "at rest, " + probe.name() + " gave " + answer)));
            drain();
        }
    }
}
