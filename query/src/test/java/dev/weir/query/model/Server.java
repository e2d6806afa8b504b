package dev.weir.query.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/**
 * The truth about posts, behind a network that the test moves by hand. A call is carried out at one moment and answered
 * at a later one, so calls overtake each other on the way there and on the way back.
 */
final class Server {
    static final List<String> TOPICS = List.of("birds", "fish");

    record Post(long id, String topic, String title, int likes) {
        Post withTitle(String other) {
            return new Post(id, topic, other, likes);
        }

        Post liked() {
            return new Post(id, topic, title, likes + 1);
        }
    }

    /** The server's "no", after which nothing has changed. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;

        Refusal() {
            super("refused", null, false, false);
        }
    }

    private final NavigableMap<Long, Post> posts = new TreeMap<>();

    /** The order in which the titles were saved. Each is unique. */
    private final Map<String, Integer> titleRanks = new HashMap<>();

    private final List<Call<?>> calls = new ArrayList<>();
    private final Random random;
    private long ids;
    private int titles;

    private final class Call<T> {
        final MonoSink<T> sink;
        final Supplier<T> work;
        Runnable answer;

        Call(MonoSink<T> sink, Supplier<T> work) {
            this.sink = sink;
            this.work = work;
        }

        void advance(boolean mayFail) {
            if (answer != null) {
                calls.remove(this);
                if (mayFail && random.nextInt(12) == 0) {
                    sink.error(new TimeoutException());
                } else {
                    answer.run();
                }
                return;
            }
            try {
                if (mayFail && random.nextInt(10) == 0) {
                    throw new Refusal();
                }
                T value = work.get();
                answer = () -> sink.success(value);
            } catch (Refusal refusal) {
                answer = () -> sink.error(refusal);
            }
        }
    }

    Server(Random random) {
        this.random = random;
        for (int i = 0; i < 5; i++) {
            create();
        }
    }

    <T> Mono<T> call(Supplier<T> work) {
        return Mono.create(sink -> {
            Call<T> call = new Call<>(sink, work);
            calls.add(call);
            sink.onCancel(() -> calls.remove(call));
        });
    }

    boolean isIdle() {
        return calls.isEmpty();
    }

    /** Carries out or answers any one call. */
    void advance(boolean mayFail) {
        if (!calls.isEmpty()) {
            calls.get(random.nextInt(calls.size())).advance(mayFail);
        }
    }

    String newTitle() {
        return "t" + titles++;
    }

    Post create() {
        return save(new Post(++ids, TOPICS.get(random.nextInt(TOPICS.size())), newTitle(), 0));
    }

    private Post save(Post post) {
        titleRanks.putIfAbsent(post.title(), titleRanks.size());
        posts.put(post.id(), post);
        return post;
    }

    Post change(long id, UnaryOperator<Post> change) {
        return save(change.apply(find(id).orElseThrow(Refusal::new)));
    }

    Post delete(long id) {
        return Optional.ofNullable(posts.remove(id)).orElseThrow(Refusal::new);
    }

    Optional<Post> find(long id) {
        return Optional.ofNullable(posts.get(id));
    }

    List<Post> on(String topic) {
        return posts.values().stream()
                .filter(post -> post.topic().equals(topic))
                .toList();
    }

    List<Long> ids() {
        return List.copyOf(posts.keySet());
    }

    /** Empty for a title that the server has never had. */
    Optional<Integer> rankOf(String title) {
        return Optional.ofNullable(titleRanks.get(title));
    }
}
