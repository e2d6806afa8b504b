package dev.weir.query.model;

import dev.weir.query.CacheOptions;
import dev.weir.query.EntityType;
import dev.weir.query.PagedQuery;
import dev.weir.query.PagedQuery.Page;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import dev.weir.query.QueryState;
import dev.weir.query.SingleQuery;
import dev.weir.query.model.Server.Post;
import dev.weir.selectors.Entities;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;
import reactor.util.context.ContextView;

/** A cache with one query of each kind over the server, each beside the truth that it should show. */
final class Client {
    static final Duration BATCH_WINDOW = Duration.ofMillis(5);

    private static final int PAGE = 2;
    private static final Comparator<Post> BY_TITLE = Comparator.comparing(Post::title);

    final QueryCache cache;
    final EntityType<Long, Post> posts;
    final Query<String, Seq<Post>> byTopic;
    final Query<Long, Post> byId;
    final PagedQuery<String, Post, Long> paged;

    /** Tells who asks, by way of a request that bypasses the cache. */
    final SingleQuery<Object> whoAmI;

    private final Query<String, Entities<Long, Post>> table;
    private final Query<Long, Post> batched;
    private final Query<Long, Seq<Post>> pair;
    private final Query<Long, Seq<Post>> pairByTitle;
    private final Query<Long, Seq<Post>> pairUntouched;
    private final Query<String, Seq<Post>> untouched;
    private final Query<String, Seq<Post>> evenUntouched;
    private final Query<String, Seq<Post>> evenByWatch;
    private final Query<String, Seq<Post>> evenAfterAPause;
    private final Query<String, Seq<Post>> even;
    private final Query<String, String> digest;
    private final Query<String, String> digestInPrivate;
    private final Query<String, String> digestOfEven;
    private final Server server;
    private final Consumer<ContextView> onFetch;

    /**
     * One request.
     *
     * @param isRight tells whether a response, or its absence, is what the server has now
     */
    record Probe<R>(String name, SingleQuery<R> query, Function<R, List<Post>> postsOf, Predicate<Option<R>> isRight) {}

    Client(Server server, CacheOptions<Object, Object> options, Consumer<ContextView> onFetch) {
        this.server = server;
        this.onFetch = onFetch;
        cache = QueryCache.create(options.batch(3, BATCH_WINDOW));
        posts = cache.entityType("posts", Post::id);
        CacheOptions<String, Object> byItsTopic = CacheOptions.defaults().tagsOf((String topic) -> List.of(topic));
        byTopic = cache.listQuery("byTopic", posts, topic -> fetch(() -> server.on(topic)), byItsTopic);
        table = cache.tableQuery("table", posts, topic -> fetch(() -> server.on(topic)), byItsTopic);
        paged = cache.pagedQuery("paged", posts, 0L, (topic, after) -> fetch(() -> page(topic, after)), byItsTopic);
        byId = cache.entityQuery(
                "byId", posts, id -> fetch(() -> server.find(id).orElse(null)));
        batched = cache.batchQuery("batched", posts, ids -> fetch(() -> findAll(ids)));
        pair = cache.listQuery(
                "pair",
                posts,
                id -> Flux.just(id, id + 1).concatMap(byId::get).collectList(),
                CacheOptions.defaults().tags("pairs"));
        even = cache.listQuery("even", posts, topic -> byTopic.get(topic).map(all -> all.filter(Client::isEven)));
        digest = digestOf("digest", byTopic);
        digestOfEven = digestOf("digestOfEven", even);
        pairByTitle = cache.listQuery(
                "pairByTitle",
                posts,
                id -> Flux.just(id, id + 1).flatMap(batched::get).collectSortedList(BY_TITLE),
                CacheOptions.defaults().tags("pairs"));
        pairUntouched = cache.listQuery(
                "pairUntouched",
                posts,
                id -> fetch(() -> List.of(id, id + 1)).flatMap(byId::getAll),
                CacheOptions.defaults().tags("pairs"));
        untouched = cache.listQuery("untouched", posts, byTopic::get);
        evenUntouched = cache.listQuery("evenUntouched", posts, even::get);
        evenByWatch = cache.listQuery(
                "evenByWatch", posts, topic -> settled(untouched.watch(topic)).map(all -> all.filter(Client::isEven)));
        // Each tag counts as a source, so that it reruns as a query over a long list does.
        evenAfterAPause = cache.listQuery(
                "evenAfterAPause",
                posts,
                topic -> untouched.get(topic).map(all -> all.filter(Client::isEven)),
                CacheOptions.defaults().tags(Vector.range(0, 200)));
        SingleQuery<Object> user = cache.singleQuery(
                "user",
                () -> Mono.deferContextual(context -> fetch(() -> context.get("user"))),
                CacheOptions.defaults().cacheIf(any -> false));
        SingleQuery<Object> middle =
                cache.singleQuery("middle", () -> byTopic.get("birds").then(user.get()));
        Query<String, Seq<Post>> evenInPrivate =
                cache.listQuery("evenInPrivate", posts, topic -> even.get(topic).delayUntil(rows -> user.get()));
        digestInPrivate = digestOf("digestInPrivate", evenInPrivate);
        whoAmI = cache.singleQuery("whoAmI", () -> fetch(() -> "signed in").then(middle.get()));
    }

    private static <R> Mono<R> settled(Flux<QueryState<R>> watch) {
        return watch.<R>handle((state, sink) -> {
                    if (state instanceof QueryState.Failure<R> failure) {
                        sink.error(failure.error());
                    } else if (state instanceof QueryState.Data<R> data) {
                        sink.next(data.value());
                    }
                })
                .next();
    }

    /** Each like moves a post into the filter or out of it. */
    private static boolean isEven(Post post) {
        return (post.id() + post.likes()) % 2 == 0;
    }

    private Query<String, String> digestOf(String name, Query<String, Seq<Post>> list) {
        return cache.query(
                name, topic -> list.get(topic).map(all -> all.mkString()), (text, out) -> text, (text, in) -> text);
    }

    private <T> Mono<T> fetch(Supplier<T> work) {
        return Mono.deferContextual(context -> {
                    onFetch.accept(context);
                    return server.call(work);
                })
                .contextWrite(Context.of("an operator that keeps", "its context"));
    }

    private List<Post> findAll(List<Long> ids) {
        return ids.stream().flatMap(id -> server.find(id).stream()).toList();
    }

    private Page<Post, Long> page(String topic, long after) {
        Vector<Post> rest = Vector.ofAll(server.on(topic)).filter(post -> post.id() > after);
        return new Page<>(
                rest.take(PAGE),
                Option.when(rest.size() > PAGE, () -> rest.get(PAGE - 1).id()));
    }

    Probe<?> anyProbe(Random random, long id) {
        String topic = Server.TOPICS.get(random.nextInt(Server.TOPICS.size()));
        Supplier<Seq<Post>> all = () -> Vector.ofAll(server.on(topic));
        Supplier<Seq<Post>> half = () -> all.get().filter(Client::isEven);
        Supplier<Seq<Post>> two = () -> Vector.ofAll(findAll(List.of(id, id + 1)));
        return switch (random.nextInt(16)) {
            case 0 -> list("byTopic " + topic, byTopic.bind(topic), Seq::asJava, all);
            case 1 -> list("table " + topic, table.bind(topic), Entities::values, all);
            case 2 -> one("byId " + id, byId, id);
            case 3 -> one("batched " + id, batched, id);
            case 4 -> list("pair " + id, pair.bind(id), Seq::asJava, two);
            case 5 -> list("even " + topic, even.bind(topic), Seq::asJava, half);
            case 6 -> text("digest " + topic, digest.bind(topic), all);
            case 7 -> text("digestOfEven " + topic, digestOfEven.bind(topic), half);
            case 8 ->
                list(
                        "pairByTitle " + id,
                        pairByTitle.bind(id),
                        Seq::asJava,
                        () -> two.get().sorted(BY_TITLE));
            case 9 -> list("pairUntouched " + id, pairUntouched.bind(id), Seq::asJava, two);
            case 10 -> list("untouched " + topic, untouched.bind(topic), Seq::asJava, all);
            case 11 -> list("evenUntouched " + topic, evenUntouched.bind(topic), Seq::asJava, half);
            case 12 -> list("evenByWatch " + topic, evenByWatch.bind(topic), Seq::asJava, half);
            case 13 -> list("evenAfterAPause " + topic, evenAfterAPause.bind(topic), Seq::asJava, half);
            case 14 -> text("digestInPrivate " + topic, digestInPrivate.bind(topic), half);
            default ->
                new Probe<>(
                        "paged " + topic,
                        paged.bind(topic),
                        page -> page.items().asJava(),
                        page -> page.exists(loaded -> isHeadOf(loaded, all.get())));
        };
    }

    private static boolean isHeadOf(Page<Post, Long> loaded, Seq<Post> all) {
        return loaded.items().equals(loaded.next().fold(() -> all, last -> all.filter(post -> post.id() <= last)));
    }

    private static <R> Probe<R> list(
            String name, SingleQuery<R> query, Function<R, List<Post>> postsOf, Supplier<Seq<Post>> truth) {
        return new Probe<>(
                name,
                query,
                postsOf,
                shown -> shown.map(postsOf).contains(truth.get().asJava()));
    }

    private Probe<Post> one(String name, Query<Long, Post> query, long id) {
        return new Probe<>(
                name, query.bind(id), List::of, shown -> shown.toJavaOptional().equals(server.find(id)));
    }

    private static Probe<String> text(String name, SingleQuery<String> query, Supplier<Seq<Post>> truth) {
        return new Probe<>(
                name,
                query,
                text -> List.of(),
                shown -> shown.contains(truth.get().mkString()));
    }

    /** Invalidates each request that shows the post, but none of those that are made from others. */
    void invalidateRequestsOf(Post post) {
        cache.invalidateTags(post.topic());
        byId.invalidate(post.id());
        batched.invalidate(post.id());
    }
}
