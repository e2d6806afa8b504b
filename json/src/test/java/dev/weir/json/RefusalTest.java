package dev.weir.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.weir.json.stored.StoredJson;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.Vector;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;

class RefusalTest {
    record Holder<T>(String secret, Vector<T> items) {}

    private static <T> void assertNotWritten(TypeReference<Holder<T>> type, T item, String... words) {
        var json = StateJson.of(type);
        var full = new Holder<>("hunter2", Vector.of(item));
        for (Runnable writing : List.<Runnable>of(
                () -> json.toJson(full), () -> json.diff(new Holder<>("hunter2", Vector.empty()), full))) {
            assertThatThrownBy(writing::run)
                    .isInstanceOf(StateJsonException.class)
                    .hasMessageStartingWith("writing JSON at /items/0")
                    .hasMessageContainingAll(words)
                    .hasMessageNotContaining("hunter2");
        }
    }

    @Test
    void aCustomComparatorIsRefused() {
        Comparator<String> reversed = Comparator.reverseOrder();
        assertNotWritten(
                new TypeReference<Holder<io.vavr.collection.Map<String, Long>>>() {},
                io.vavr.collection.TreeMap.empty(reversed),
                "comparator",
                "selector");
        assertNotWritten(
                new TypeReference<Holder<io.vavr.collection.Set<String>>>() {},
                io.vavr.collection.TreeSet.empty(reversed),
                "comparator");
        assertNotWritten(new TypeReference<Holder<Set<String>>>() {}, new TreeSet<>(reversed), "comparator");
        assertNotWritten(new TypeReference<Holder<Map<String, Long>>>() {}, new TreeMap<>(reversed), "comparator");
    }

    sealed interface Shape {}

    record Typed(String type) implements Shape {}

    record Renamed(@JsonProperty("kind") String type) implements Shape {}

    record Twin() implements Shape {}

    @JsonTypeName("Twin")
    record Impostor() implements Shape {}

    non-sealed interface Open extends Shape {}

    record Stranger(int x) implements Open {}

    @Test
    void whatWouldBeReadAsAnotherClassIsRefused() {
        TypeReference<Holder<Shape>> shapes = new TypeReference<>() {};
        assertNotWritten(shapes, new Typed("hunter2"), "'type' of Typed", "@JsonProperty");
        assertNotWritten(shapes, new Twin(), "Impostor", "@JsonTypeName");
        assertNotWritten(shapes, new Stranger(1), "Stranger");
        var json = StateJson.of(Shape.class);
        assertThat(json.fromJson(json.toJson(new Renamed("x")))).isEqualTo(new Renamed("x"));
    }

    record Name(String text) {}

    public static class Bean {}

    record Forgetful(@JsonIgnore String cache) {}

    record Nullable(Vector<String> list, Option<String> option) {}

    @Test
    void whatWouldNotComeBackIsRefused() {
        assertNotWritten(new TypeReference<Holder<Option<String>>>() {}, Option.some(null), "Some(null)");
        assertNotWritten(
                new TypeReference<Holder<Optional<Option<String>>>>() {},
                Optional.of(Option.none()),
                "two kinds of empty");
        assertNotWritten(new TypeReference<Holder<Object>>() {}, new Name("hunter2"), "declared as Object");
        assertNotWritten(new TypeReference<Holder<Class<?>>>() {}, String.class, "declared as Class");
        assertNotWritten(
                new TypeReference<Holder<Either<String, Long>>>() {},
                Either.left("hunter2"),
                "Either has no JSON form");
        assertNotWritten(new TypeReference<Holder<Runnable>>() {}, () -> {}, "Runnable", "sealed");
        assertNotWritten(
                new TypeReference<Holder<Map<Name, Long>>>() {}, Map.of(new Name("key"), 1L), "key of a JDK map");
        assertNotWritten(
                new TypeReference<Holder<Nullable>>() {}, new Nullable(null, Option.none()), "/list", "empty one");
        assertNotWritten(
                new TypeReference<Holder<Nullable>>() {}, new Nullable(Vector.empty(), null), "/option", "empty one");
        assertThatThrownBy(() -> StateJson.of(Nullable.class)
                        .diff(new Nullable(Vector.empty(), Option.none()), new Nullable(null, Option.none())))
                .hasMessageContaining("/list");
        assertNotWritten(new TypeReference<Holder<Forgetful>>() {}, new Forgetful("x"), "@JsonIgnore");
        assertNotWritten(new TypeReference<Holder<Bean>>() {}, new Bean(), "Make it a record");
        assertNotWritten(new TypeReference<Holder<Collection<Long>>>() {}, Set.of(1L), "declared as Collection");
        assertNotWritten(new TypeReference<Holder<Map<Object, Long>>>() {}, Map.of(1, 1L), "declared as Object");
        assertNotWritten(
                new TypeReference<Holder<Map<Class<?>, Long>>>() {}, Map.of(String.class, 1L), "declared as Class");
        assertThatThrownBy(() ->
                        StateJson.of(new TypeReference<Vector<Instant>>() {}).fromJson("[\"\"]"))
                .hasMessageContaining("at /0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> StateJson.of(Holder.class))
                .withMessageContaining("TypeReference");
    }

    record Strict(HashMap<String, Integer> map, HashSet<Integer> set, int count, Option<Shape> shape) {}

    static Stream<Tuple2<String, String>> badDocuments() {
        String good = "{'map': {'a': 1}, 'set': [1], 'count': 1, 'shape': null}";
        return Stream.of(
                Tuple.of(good.replace("'set': [1], ", ""), "at /set: the field is missing"),
                Tuple.of(good.replace("[1]", "null"), "at /set: null stands where a HashSet belongs"),
                Tuple.of(good.replace("{'a': 1}", "5"), "at /map: expected an object"),
                Tuple.of(good.replace("{'a': 1}", "[{'key': 'a'}]"), "at /map/0: expected an entry"),
                Tuple.of(good.replace("{'a': 1}", "{'a': 'hunter2'}"), "at /map/a: the value is no Integer"),
                Tuple.of(good.replace("{'a': 1}", "{'a': 1, 'a': 2}"), "line 1, column 18: a name appears twice"),
                Tuple.of(good.replace("[1]", "['']"), "at /set/0"),
                Tuple.of(good.replace("[1]", "[1, 1]"), "at /set: a key or a member appears twice"),
                Tuple.of(good.replace("'count': 1", "'count': 1.5"), "at /count"),
                Tuple.of(good.replace("'count': 1", "'count': null"), "at /count"),
                Tuple.of(good.replace("'count': 1", "'count': 99999999999"), "at /count: the value is no int"),
                Tuple.of(good.replace("'count': 1", "'count': 1, 'extra': 'hunter2'"), "Strict has no field 'extra'"),
                Tuple.of(
                        good.replace("null", "{'type': 'java.lang.ProcessBuilder'}"),
                        "at /shape: 'java.lang.ProcessBuilder' is no class that Shape permits"),
                Tuple.of(good.replace("null", "{'kind': 'x'}"), "the field \"type\" is missing"),
                Tuple.of(good + "\n}", "line 2"),
                Tuple.of(good + good, "more after the end"),
                Tuple.of(good.substring(0, 20), "cut short"),
                Tuple.of(good.replace("1}", "hunter2}"), "not valid JSON"),
                Tuple.of(" ", "no JSON"),
                Tuple.of("null", "not null"),
                Tuple.of("[".repeat(100_000), "500 levels"),
                Tuple.of("1".repeat(200_000), "100000 digits"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("badDocuments")
    void badJsonIsRefusedWithItsPlaceAndWithoutItsValues(Tuple2<String, String> bad) {
        assertThatThrownBy(() -> StateJson.of(Strict.class).fromJson(bad._1().replace('\'', '"')))
                .isInstanceOf(StateJsonException.class)
                .hasMessageContaining(bad._2())
                .hasMessageNotContaining("hunter2");
    }

    record Chain(Option<Chain> next) {
        static Chain of(int length) {
            return Vector.range(1, length)
                    .foldLeft(new Chain(Option.none()), (tail, i) -> new Chain(Option.some(tail)));
        }
    }

    @Test
    void nestingWorksUpToItsLimitAndIsRefusedBeyond() {
        var json = StateJson.of(Chain.class);
        assertThat(json.toJson(json.fromJson(json.toJson(Chain.of(500))))).isEqualTo(json.toJson(Chain.of(500)));
        for (int length : List.of(501, 50_000)) {
            assertThatThrownBy(() -> json.toJson(Chain.of(length))).hasMessageContaining("500 levels");
            assertThatThrownBy(() -> json.diff(Chain.of(500), Chain.of(length))).hasMessageContaining("500 levels");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"5", "1.5", "true"})
    void onlyTextIsReadAsText(String value) {
        assertThatThrownBy(() -> StateJson.of(Name.class).fromJson("{\"text\": " + value + "}"))
                .hasMessageContaining("at /text: the value is no String");
    }

    @Test
    void anUnknownNameGetsTheKnownOnes() {
        assertThatThrownBy(() -> StateJson.of(java.time.DayOfWeek.class).fromJson("\"SOMEDAY\""))
                .hasMessageContaining("Write one of MONDAY, TUESDAY");
        assertThatThrownBy(() -> StateJson.of(Shape.class).fromJson("{\"type\": \"Blob\"}"))
                .hasMessageContaining("Name one that it does: Typed, Renamed, Twin");
    }

    record Line(String text) {}

    @Test
    void aDiskThatFillsInsideARecordIsNoFaultOfTheValue() {
        IOException full = new IOException("no space");
        OutputStream disk = new OutputStream() {
            @Override
            public void write(int single) throws IOException {
                throw full;
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                throw full;
            }
        };

        assertThatThrownBy(() ->
                        new StoredJson<Line>(Line.class, builder -> {}).write(new Line("x".repeat(100_000)), disk))
                .isInstanceOf(UncheckedIOException.class)
                .hasCause(full);
    }
}
