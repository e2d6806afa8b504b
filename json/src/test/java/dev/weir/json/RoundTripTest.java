package dev.weir.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.weir.selectors.Entities;
import dev.weir.testing.ChildJvm;
import io.vavr.Tuple;
import io.vavr.Tuple3;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.LinkedHashSet;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Set;
import io.vavr.collection.TreeMap;
import io.vavr.collection.TreeSet;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

class RoundTripTest {
    sealed interface Action {}

    sealed interface Edit extends Action {}

    @JsonTypeName("todos/add")
    record Add(String text) implements Edit {}

    record Clear() implements Edit {}

    record Batch(Vector<Action> actions) implements Action {}

    enum Mood implements Action {
        CALM,
        WILD {
            @Override
            public String toString() {
                return "wild!";
            }
        }
    }

    sealed interface Result<T> {}

    record Ok<T>(T value) implements Result<T> {}

    record Point(int x, int y) {
        public boolean isOrigin() {
            return x == 0 && y == 0;
        }
    }

    /** Text too, because Vavr's equality overlooks both the order and the kind of a collection. */
    private static <T> String assertRoundTrip(StateJson<T> json, T value) {
        String text = json.toJson(value);
        assertThat(json.fromJson(text)).isEqualTo(value).hasToString(value.toString());
        return json.toTree(value).toString();
    }

    @Test
    void sealedTypesNeedNoAnnotation() {
        var json = StateJson.of(Action.class);
        assertThat(assertRoundTrip(json, new Add("milk"))).isEqualTo("{\"type\":\"todos/add\",\"text\":\"milk\"}");
        assertThat(assertRoundTrip(json, new Clear())).isEqualTo("{\"type\":\"Clear\"}");
        assertRoundTrip(json, new Batch(Vector.of(new Clear(), Mood.WILD, new Batch(Vector.empty()))));
        assertRoundTrip(StateJson.of(new TypeReference<Vector<Action>>() {}), Vector.of(new Add("a"), new Clear()));
        assertRoundTrip(StateJson.of(new TypeReference<Result<Vector<Long>>>() {}), new Ok<>(Vector.of(1L)));
        assertThat(json.fromJson("{\"text\": \"late\", \"type\": \"todos/add\"}"))
                .isEqualTo(new Add("late"));
    }

    record Scalars(
            BigDecimal exact,
            BigDecimal thousand,
            BigInteger huge,
            Vector<Double> doubles,
            float single,
            long wide,
            char letter,
            String text,
            Mood mood,
            UUID id,
            Path path,
            Point point,
            String nothing) {}

    @Test
    void numbersAndTextAreExact() {
        assertRoundTrip(
                StateJson.of(Scalars.class),
                new Scalars(
                        new BigDecimal("0.10000000000000000000000000000100"),
                        new BigDecimal("1E+3"),
                        BigInteger.TEN.pow(5_000),
                        Vector.of(
                                0.1,
                                -0.0,
                                1e300,
                                Double.MIN_VALUE,
                                Double.MAX_VALUE,
                                Double.NaN,
                                Double.NEGATIVE_INFINITY),
                        1.1f,
                        Long.MIN_VALUE,
                        'é',
                        "日本 🌱 \0 \"\n lone " + (char) 0xD800 + " " + (char) 0xDC00 + (char) 0xD800,
                        Mood.WILD,
                        new UUID(1, 2),
                        Path.of("relative", "file.txt"),
                        new Point(0, 0),
                        null));
    }

    record Times(
            Vector<ZonedDateTime> zoned,
            OffsetDateTime offset,
            OffsetTime offsetTime,
            Instant instant,
            LocalDate date,
            LocalDateTime local,
            LocalTime time,
            Duration duration,
            Period period,
            YearMonth month,
            MonthDay day,
            Year year,
            ZoneId zone) {}

    @Test
    void timesKeepTheirZonesAndOffsets() {
        Instant instant = Instant.parse("2025-10-26T00:30:00.123456789Z");
        ZonedDateTime twice = instant.atZone(ZoneId.of("Europe/Paris"));
        OffsetDateTime offset = instant.atOffset(ZoneOffset.ofHoursMinutes(5, 45));
        assertRoundTrip(
                StateJson.of(Times.class),
                new Times(
                        Vector.of(twice, twice.withLaterOffsetAtOverlap()),
                        offset,
                        offset.toOffsetTime(),
                        instant,
                        offset.toLocalDate(),
                        offset.toLocalDateTime(),
                        offset.toLocalTime(),
                        Duration.ofNanos(-1_500_000_001),
                        Period.of(1, 2, 3),
                        YearMonth.of(2020, 2),
                        MonthDay.of(2, 29),
                        Year.of(1999),
                        ZoneId.of("Asia/Kathmandu")));
    }

    record Optionals(
            Vector<Option<Long>> options,
            Vector<Option<Option<String>>> nested,
            Optional<Action> jdk,
            Tuple3<Long, Action, Option<Point>> tuple) {}

    @Test
    void optionsAndTuplesKeepTheirTypes() {
        assertThat(assertRoundTrip(
                        StateJson.of(Optionals.class),
                        new Optionals(
                                Vector.of(Option.none(), Option.some(1L)),
                                Vector.of(Option.none(), Option.some(Option.none()), Option.some(Option.some("x"))),
                                Optional.of(new Clear()),
                                Tuple.of(1L, new Clear(), Option.none()))))
                .contains("[null,1]", "[null,[null],[\"x\"]]");
    }

    record Concrete(
            io.vavr.collection.List<Long> list,
            io.vavr.collection.Array<Long> array,
            io.vavr.collection.Queue<Long> queue,
            io.vavr.collection.Stream<Long> stream,
            io.vavr.collection.CharSeq chars,
            HashSet<Point> set,
            LinkedHashSet<Long> linkedSet,
            TreeSet<String> treeSet,
            HashMap<Long, Action> byNumber,
            HashMap<Point, String> byRecord,
            TreeMap<Mood, Long> byEnum,
            LinkedHashMap<String, Long> linked,
            Entities<Point, Action> table,
            java.util.Set<Long> jdkSet,
            java.util.Map<Long, List<Action>> jdkMap) {}

    @Test
    void collectionsKeepTheirKindTheirOrderAndTheirKeys() {
        String text = assertRoundTrip(
                StateJson.of(Concrete.class),
                new Concrete(
                        io.vavr.collection.List.of(2L, null, 1L),
                        io.vavr.collection.Array.of(2L),
                        io.vavr.collection.Queue.of(2L, 1L),
                        io.vavr.collection.Stream.empty(),
                        io.vavr.collection.CharSeq.of("ab"),
                        HashSet.of(new Point(1, 2)),
                        LinkedHashSet.of(3L, 1L, 2L),
                        TreeSet.of("b", "a"),
                        HashMap.of(7L, new Clear()),
                        HashMap.of(new Point(1, 2), "p"),
                        TreeMap.of(Mood.WILD, 1L),
                        LinkedHashMap.of("z", 1L, "a", 2L),
                        Entities.<Point, Action>empty()
                                .put(new Point(9, 9), new Clear())
                                .put(new Point(1, 1), new Add("a")),
                        new java.util.LinkedHashSet<>(List.of(3L, 1L, 2L)),
                        java.util.Map.of(1L, List.of(new Clear()))));
        assertThat(text)
                .contains(
                        "\"byNumber\":{\"7\":{\"type\":\"Clear\"}}",
                        "\"linked\":[{\"key\":\"z\",\"value\":1},",
                        "{\"WILD\":1}");
    }

    record Declared(Map<String, Long> map, Set<Long> set, Vector<Map<Long, Long>> inner) {}

    @Test
    void aDeclaredInterfaceKeepsTheKindBehindIt() {
        var json = StateJson.of(Declared.class);
        assertThat(assertRoundTrip(
                        json, new Declared(HashMap.of("a", 1L), HashSet.of(1L), Vector.of(HashMap.of(1L, 1L)))))
                .doesNotContain("$");
        assertRoundTrip(
                json,
                new Declared(
                        LinkedHashMap.of("z", 1L, "a", 2L), LinkedHashSet.of(3L, 1L), Vector.of(TreeMap.of(2L, 1L))));
        assertRoundTrip(
                json, new Declared(HashMap.of("$TreeMap", 1L), TreeSet.of(2L), Vector.of(HashMap.of(null, 1L))));
        assertThat(StateJson.of(new TypeReference<Seq<Long>>() {}).fromJson("[1]"))
                .isEqualTo(io.vavr.collection.List.of(1L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
    void theEncodingAndTheLayoutOfTheTextDoNotMatter(String encoding) {
        for (String mark : List.of("", Character.toString(0xFEFF))) {
            byte[] bytes = (mark + "{\r\n\t\"type\" : \"todos/add\",\r\n\t\"text\":\"café 🌱\"}\r\n")
                    .getBytes(Charset.forName(encoding));
            assertThat(StateJson.of(Action.class).fromJson(bytes)).isEqualTo(new Add("café 🌱"));
        }
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Annotated(@JsonProperty("label") String firstName, String lastName) {}

    @Test
    void annotationsAndTheUsersSettingsApplyButEveryFieldIsWritten() {
        var json = StateJson.of(Annotated.class)
                .configure(builder ->
                        builder.propertyNamingStrategy(tools.jackson.databind.PropertyNamingStrategies.SNAKE_CASE));
        assertThat(assertRoundTrip(json, new Annotated("a", null))).isEqualTo("{\"label\":\"a\",\"last_name\":null}");
    }

    @Test
    void theModuleWorksOnAMapperOfYourOwn() {
        JsonMapper mapper = JsonMapper.builder().addModule(new WeirModule()).build();
        Action batch = new Batch(Vector.of(new Add("a")));
        assertThat(mapper.readValue(mapper.writeValueAsString(batch), Action.class))
                .isEqualTo(batch);
        assertThat(mapper.writeValueAsString(Vector.of(Option.of(1), HashMap.of("a", Tuple.of(1, 2)))))
                .isEqualTo("[1,[{\"key\":\"a\",\"value\":[1,2]}]]");
    }

    record Flags(boolean active, boolean isOpen, Optional<String> none, java.util.Map<ZonedDateTime, String> byTime) {
        public boolean isActive() {
            return !active;
        }
    }

    @Test
    void aMethodNamedLikeAComponentIsIgnoredAndKeysKeepTheirZone() {
        assertRoundTrip(
                StateJson.of(Flags.class),
                new Flags(
                        true,
                        true,
                        Optional.empty(),
                        java.util.Map.of(Instant.EPOCH.atZone(ZoneId.of("Europe/Paris")), "")));
    }

    record Paths(Vector<Path> list, java.util.Map<Path, Integer> keys) {}

    @Test
    @org.junit.jupiter.api.condition.EnabledOnOs(org.junit.jupiter.api.condition.OS.LINUX)
    void namesThatAreNoTextStayApart() {
        Path one = Path.of(URI.create("file:///data/bad%FF.bin"));
        Path other = Path.of(URI.create("file:///data/bad%FE.bin"));
        Paths paths = new Paths(
                Vector.of(one, other.getFileName(), Path.of("plain 100%")), java.util.Map.of(one, 1, other, 2));
        StateJson<Paths> json = StateJson.of(Paths.class);

        assertThat(json.fromJson(json.toJson(paths))).isEqualTo(paths);
        assertThat(json.toTree(paths).get("list"))
                .hasToString("[\"\\u0000/data/bad%FF.bin\",\"\\u0000bad%FE.bin\",\"plain 100%\"]");
    }

    public static final class ReadsAnAccent {
        public static void main(String[] arguments) {
            System.out.print(
                    StateJson.of(Path.class).fromJson("\"/no such/café+1\"").toUri());
        }
    }

    @Test
    @org.junit.jupiter.api.condition.EnabledOnOs(org.junit.jupiter.api.condition.OS.LINUX)
    void aPathLoadsUnderALocaleThatCannotSpellIt() throws IOException {
        ProcessBuilder child = ChildJvm.of(List.of(), ReadsAnAccent.class);
        child.environment().put("LC_ALL", "C");

        assertThat(child.start().inputReader().lines()).endsWith("file:///no%20such/caf%C3%A9+1");
    }
}
