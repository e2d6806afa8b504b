package dev.weir.query;

import io.vavr.collection.Seq;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.publisher.TestPublisher;

/** A cache over a fake API whose every call the test answers by hand. */
final class Blog {
    record Post(Long id, String title) {}

    /** One call that reached the API. */
    record Call<T>(Object parameter, TestPublisher<T> reply) {}

    final List<Call<List<Post>>> listCalls = new ArrayList<>();
    final List<Call<Post>> postCalls = new ArrayList<>();
    final QueryCache cache;
    final EntityType<Long, Post> posts;
    final Query<String, Seq<Post>> byTopic;
    final Query<Long, Post> byId;

    Instant now = Instant.EPOCH;

    Blog() {
        this(CacheOptions.defaults(), CacheOptions.defaults(), CacheOptions.defaults());
    }

    Blog(
            CacheOptions<Object, Object> all,
            CacheOptions<? super Long, ? super Post> type,
            CacheOptions<? super String, ? super Seq<Post>> list) {
        cache = QueryCache.create(all, () -> now);
        posts = cache.entityType("posts", Post::id, type);
        byTopic = cache.listQuery("byTopic", posts, (String topic) -> call(listCalls, topic), list);
        byId = cache.entityQuery("post", posts, id -> call(postCalls, id));
    }

    static Post post(long id, String title) {
        return new Post(id, title);
    }

    static <T> Mono<T> call(List<Call<T>> calls, Object parameter) {
        calls.add(new Call<>(parameter, TestPublisher.create()));
        return calls.get(calls.size() - 1).reply().mono();
    }

    void answerList(int call, Post... listed) {
        listCalls.get(call).reply().emit(List.of(listed));
    }

    /** Makes a request that must miss, and answers it. */
    Seq<Post> load(String topic, Post... listed) {
        int call = listCalls.size();
        var result = byTopic.get(topic).toFuture();
        answerList(call, listed);
        return result.getNow(null);
    }

    /** Declares a query that filters the topic "all". */
    Query<String, Seq<Post>> byTitle() {
        return cache.listQuery(
                "byTitle", posts, title -> byTopic.get("all").map(all -> all.filter(post -> post.title.equals(title))));
    }

    /** The cached titles, or "miss". */
    String titles(String topic) {
        return byTopic.peek(topic).map(Blog::titles).getOrElse("miss");
    }

    static String titles(Seq<Post> list) {
        return list.map(Post::title).mkString(" ");
    }

    /** Each state of a watch as a word and its titles. */
    static <R> List<String> describe(Flux<QueryState<R>> watch, Function<R, String> text) {
        List<String> seen = new ArrayList<>();
        watch.subscribe(state -> seen.add(
                (state.getClass().getSimpleName() + " " + state.data().map(text).getOrElse("")).strip()));
        return seen;
    }

    List<String> watch(String topic) {
        return describe(byTopic.watch(topic), Blog::titles);
    }
}
