package dev.weir.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.selectors.Entities;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

/** A watched list that has lost rows is no vector, and nobody can tell. */
class LosingRowsTest {
    private final QueryCache cache = QueryCache.create();
    private final EntityType<Integer, Integer> numbers = cache.entityType("numbers", number -> number);

    private static <R> Supplier<R> latest(Query<String, R> query) {
        AtomicReference<R> latest = new AtomicReference<>();
        query.watch("all").subscribe(state -> latest.set(state.data().getOrNull()));
        return latest::get;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 64, 65})
    void rowsGoAndReturnInTheirPlaces(int size) {
        Random random = new Random(size);
        Vector<Integer> all = Vector.range(0, size).append(0);
        Supplier<Seq<Integer>> list = latest(cache.listQuery("list", numbers, any -> Mono.just(all)));
        Supplier<Entities<Integer, Integer>> table = latest(cache.tableQuery("table", numbers, any -> Mono.just(all)));
        Set<Integer> gone = new HashSet<>();

        for (int step = 0; step < 300; step++) {
            Integer number = random.nextInt(size);
            if (gone.add(number)) {
                numbers.markDeleted(number);
            } else {
                List<Integer> back =
                        gone.stream().filter(any -> random.nextInt(4) == 0).toList();
                back.forEach(gone::remove);
                numbers.putAll(back);
            }

            Vector<Integer> expected = all.filter(row -> !gone.contains(row));
            Seq<Integer> shown = list.get();
            int from = random.nextInt(size + 2) - 1;
            assertThat(IntStream.range(0, shown.size()).mapToObj(shown::get)).containsExactlyElementsOf(expected);
            assertThat(List.of(shown, expected, shown.slice(from, from + 3), shown.take(from), shown.headOption()))
                    .isEqualTo(List.of(
                            expected,
                            shown,
                            expected.slice(from, from + 3),
                            expected.take(from),
                            expected.headOption()));
            assertThat(shown + " " + shown.hashCode()).isEqualTo(expected + " " + expected.hashCode());
            assertThat(table.get().keys()).containsExactlyElementsOf(expected.distinct());
        }
    }

    @Test
    void itFailsAndIsSerializedAsAVector() throws Exception {
        Supplier<Seq<Integer>> list = latest(cache.listQuery("list", numbers, any -> Mono.just(List.of(1, 2, 3))));
        numbers.markDeleted(2);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(list.get());
        }

        assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
                .isInstanceOf(Vector.class)
                .isEqualTo(Vector.of(1, 3));
        assertThatThrownBy(() -> list.get().get(2)).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
