package dev.weir.query;

import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.Blog.Post;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random responses, writes and invalidations against an exact model of what is cached, and of when a fetch is made. Each
 * event spoils the fetches under way.
 */
class ModelTest {
    private static final List<String> TOPICS = List.of("a", "b", "c");

    private final Blog blog = new Blog();
    private final Map<Long, String> titles = new HashMap<>();
    private final Map<String, List<Long>> lists = new HashMap<>();
    private final List<Pending> pending = new ArrayList<>();
    private int events;

    private static final class Pending {
        /** The first event that the fetch has missed of each entity. */
        final Map<Long, Integer> overtakenAt = new HashMap<>();

        final int call;
        final String topic;
        final int startedAt;
        int lastCallerAt;
        boolean invalidated;

        Pending(int call, String topic, int startedAt) {
            this.call = call;
            this.topic = topic;
            this.startedAt = startedAt;
        }

        void overtake(long id, int event) {
            overtakenAt.merge(id, event, Math::min);
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 100);
    }

    private String expected(String topic) {
        List<Long> ids = lists.get(topic);
        return ids == null || !titles.keySet().containsAll(ids)
                ? "miss"
                : ids.stream().map(titles::get).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theCacheAgreesWithTheModel(int seed) {
        Random random = new Random(seed);
        for (events = 0; events < 300; events++) {
            String topic = TOPICS.get(random.nextInt(3));
            long id = random.nextInt(5);
            int calls = blog.listCalls.size();
            boolean fetches = false;
            switch (random.nextInt(9)) {
                case 0, 1, 2 -> {
                    fetches = ask(topic, calls);
                    blog.byTopic.get(topic).onErrorComplete().subscribe();
                }
                case 3, 4, 5 -> fetches = !pending.isEmpty() && answer(random, "r" + events);
                case 6 -> {
                    blog.posts.put(post(id, "w" + events));
                    titles.put(id, "w" + events);
                    pending.forEach(fetch -> fetch.overtake(id, events));
                }
                case 7 -> {
                    blog.posts.remove(id);
                    titles.remove(id);
                    pending.forEach(fetch -> fetch.overtake(id, events));
                }
                default -> {
                    blog.byTopic.invalidate(topic);
                    lists.remove(topic);
                    pending.forEach(fetch -> fetch.invalidated |= fetch.topic.equals(topic));
                }
            }
            assertThat(blog.listCalls).hasSize(calls + (fetches ? 1 : 0));
            TOPICS.forEach(any -> assertThat(blog.titles(any)).isEqualTo(expected(any)));
            assertThat(blog.byId.peek(id).map(Post::title).getOrNull()).isEqualTo(titles.get(id));
        }
    }

    /** Tells the model of a caller, and whether that makes a fetch. */
    private boolean ask(String topic, int nextCall) {
        if (!expected(topic).equals("miss")) {
            return false;
        }
        for (Pending fetch : pending) {
            if (fetch.topic.equals(topic) && !fetch.invalidated) {
                fetch.lastCallerAt = events;
                return false;
            }
        }
        return pending.add(new Pending(nextCall, topic, events));
    }

    private boolean answer(Random random, String title) {
        int index = random.nextInt(pending.size());
        Pending fetch = pending.remove(index);
        if (random.nextInt(6) == 0) {
            blog.listCalls.get(fetch.call).reply().error(new IllegalStateException("down"));
            return false;
        }
        List<Long> ids = random.longs(random.nextInt(4), 0, 5).boxed().toList();
        int calls = blog.listCalls.size();
        blog.answerList(fetch.call, ids.stream().map(id -> post(id, title)).toArray(Post[]::new));
        if (!fetch.invalidated) {
            lists.put(fetch.topic, ids);
            for (long id : ids) {
                if (!fetch.overtakenAt.containsKey(id)) {
                    titles.put(id, title);
                    pending.subList(0, index).forEach(older -> older.overtake(id, fetch.startedAt));
                }
            }
        }
        // A caller who came after news of an entity that has gone must not be given the old one, and so asks again.
        boolean asksAgain = ids.stream()
                .filter(id -> !titles.containsKey(id))
                .anyMatch(id -> fetch.overtakenAt.getOrDefault(id, Integer.MAX_VALUE) < fetch.lastCallerAt);
        return asksAgain && ask(fetch.topic, calls);
    }
}
