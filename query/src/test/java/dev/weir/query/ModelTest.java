package dev.weir.query;

import static dev.weir.query.Blog.post;
import static dev.weir.query.Blog.titles;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.Blog.Post;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random responses, writes and invalidations against a model with no ticks: each event spoils the fetches under way.
 */
class ModelTest {
    private static final List<String> TOPICS = List.of("a", "b", "c");

    private final Blog blog = new Blog();
    private final Map<Long, String> titles = new HashMap<>();
    private final Map<String, List<Long>> lists = new HashMap<>();
    private final List<Pending> pending = new ArrayList<>();

    private static final class Pending {
        final Set<Long> overtaken = new HashSet<>();
        final Set<Long> removed = new HashSet<>();
        final Set<Long> removedBeforeACaller = new HashSet<>();
        final int call;
        final String topic;
        boolean invalidated;

        Pending(int call, String topic) {
            this.call = call;
            this.topic = topic;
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
        for (int step = 0; step < 300; step++) {
            String topic = TOPICS.get(random.nextInt(3));
            long id = random.nextInt(5);
            switch (random.nextInt(9)) {
                case 0, 1, 2 -> get(topic);
                case 3, 4, 5 -> answer(random, "r" + step);
                case 6 -> {
                    blog.posts.put(post(id, "w" + step));
                    titles.put(id, "w" + step);
                    pending.forEach(fetch -> fetch.overtaken.add(id));
                }
                case 7 -> {
                    blog.posts.remove(id);
                    titles.remove(id);
                    pending.forEach(fetch -> fetch.removed.add(id));
                    pending.forEach(fetch -> fetch.removedBeforeACaller.remove(id));
                    pending.forEach(fetch -> fetch.overtaken.add(id));
                }
                default -> {
                    blog.byTopic.invalidate(topic);
                    lists.remove(topic);
                    pending.forEach(fetch -> fetch.invalidated |= fetch.topic.equals(topic));
                }
            }
            TOPICS.forEach(any -> assertThat(blog.titles(any)).isEqualTo(expected(any)));
            assertThat(blog.byId.peek(id).map(Post::title).getOrNull()).isEqualTo(titles.get(id));
        }
    }

    private void get(String topic) {
        int calls = blog.listCalls.size();
        boolean fetches = expected(topic).equals("miss")
                && pending.stream().noneMatch(fetch -> fetch.topic.equals(topic) && !fetch.invalidated);
        blog.byTopic.get(topic).onErrorComplete().subscribe();
        assertThat(blog.listCalls).hasSize(calls + (fetches ? 1 : 0));
        if (expected(topic).equals("miss")) {
            pending.stream()
                    .filter(fetch -> fetch.topic.equals(topic))
                    .forEach(fetch -> fetch.removedBeforeACaller.addAll(fetch.removed));
        }
        if (fetches) {
            pending.add(new Pending(calls, topic));
        }
    }

    private void answer(Random random, String title) {
        if (pending.isEmpty()) {
            return;
        }
        int index = random.nextInt(pending.size());
        Pending fetch = pending.remove(index);
        if (random.nextInt(6) == 0) {
            blog.listCalls.get(fetch.call).reply().error(new IllegalStateException("down"));
            return;
        }
        List<Long> ids = random.longs(random.nextInt(4), 0, 5).boxed().toList();
        int calls = blog.listCalls.size();
        blog.answerList(fetch.call, ids.stream().map(id -> post(id, title)).toArray(Post[]::new));
        if (!fetch.invalidated) {
            lists.put(fetch.topic, ids);
            ids.stream().filter(id -> !fetch.overtaken.contains(id)).forEach(id -> titles.put(id, title));
            pending.subList(0, index).forEach(older -> older.overtaken.addAll(ids));
        }
        // A caller who came after a removal must not be given what was removed, and so asks again.
        boolean asksAgain = !fetch.invalidated
                && ids.stream().anyMatch(id -> !titles.containsKey(id) && fetch.removedBeforeACaller.contains(id));
        assertThat(blog.listCalls).hasSize(calls + (asksAgain ? 1 : 0));
        if (asksAgain) {
            pending.add(new Pending(calls, fetch.topic));
        }
    }
}
