package dev.weir.selectors;

import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** States that the tests share. */
final class Fixtures {
    private Fixtures() {}

    record Todo(long id, String title, boolean done) {}

    record App(Vector<Todo> todos, String query, int page) {
        App withQuery(String text) {
            return new App(todos, text, page);
        }

        App withPage(int number) {
            return new App(todos, query, number);
        }

        App toggled(int index) {
            return new App(todos.update(index, todo -> new Todo(todo.id(), todo.title(), !todo.done())), query, page);
        }
    }

    /** A result or an argument with an identity. */
    record Box(Object content) {}

    static final App START = new App(Vector.of(new Todo(1, "milk", false), new Todo(2, "tea", false)), "", 0);

    /** A clock that moves when the test says so. */
    static final class ManualClock implements InstantSource {
        private Instant now = Instant.EPOCH;

        @Override
        public Instant instant() {
            return now;
        }

        void advance(Duration time) {
            now = now.plus(time);
        }
    }

    /** A memoizer as a user would write one. */
    static Memoizer<Object> mapMemoizer() {
        return () -> new Memoizer.Cache<>() {
            private final Map<List<Object>, Option<Object>> results = new ConcurrentHashMap<>();

            @Override
            public Object get(List<Object> arguments, Supplier<Object> compute) {
                Option<Object> stored = results.get(arguments);
                if (stored == null) {
                    stored = Option.some(compute.get());
                    results.put(arguments, stored);
                }
                return stored.get();
            }

            @Override
            public void clear() {
                results.clear();
            }
        };
    }
}
