package dev.weir.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.weir.json.stored.StoredJson;
import dev.weir.json.text.JsonSource;
import dev.weir.json.text.JsonText;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.Tuple3;
import io.vavr.collection.HashMap;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.util.Date;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.ser.std.ToStringSerializer;

class StrictReadingTest {
    record Box<T>(T item) {}

    private static Object read(Type item, String text) {
        JavaType type = new JsonMapper()
                .getTypeFactory()
                .constructParametricType(Box.class, new JsonMapper().constructType(item));
        StoredJson<Box<?>> json = new StoredJson<>(type, builder -> {});
        return json.read(
                        JsonSource.of(("{\"item\": " + text.replace('\'', '"') + "}").getBytes(StandardCharsets.UTF_8)))
                .get()
                .item();
    }

    static Stream<Tuple3<Type, String, String>> guesses() {
        return Stream.of(
                Tuple.of(Instant.class, "1700000000000", "in the form of \"2030-01-31T09:30:00Z\""),
                Tuple.of(Instant.class, "'1700000000'", "no Instant"),
                Tuple.of(Instant.class, "'2024-03-01T10:00:00+01:00'", "no Instant"),
                Tuple.of(Instant.class, "'yesterday'", "in the form of"),
                Tuple.of(Duration.class, "1500", "PT1M30S"),
                Tuple.of(Date.class, "5", "no Date"),
                Tuple.of(Date.class, "'2024-03-01T10:00:00.123456Z'", "no Date"),
                Tuple.of(LocalDate.class, "'2024-03-01T23:30:00'", "no LocalDate"),
                Tuple.of(LocalDate.class, "[2024, 3, 1]", "no LocalDate"),
                Tuple.of(LocalDateTime.class, "'2024-03-01T23:30:00Z'", "no LocalDateTime"),
                Tuple.of(TimeZone.class, "'Nowhere'", "no TimeZone"),
                Tuple.of(new TypeReference<Map<Date, Long>>() {}.getType(), "{'1700000000': 1}", "no Date"),
                Tuple.of(new TypeReference<Map<Long, Long>>() {}.getType(), "{'007': 1}", "no Long"),
                Tuple.of(new TypeReference<HashMap<Long, Long>>() {}.getType(), "{'+7': 1}", "no Long"),
                Tuple.of(Boolean.class, "7", "no Boolean"),
                Tuple.of(Character.class, "65", "no Character"),
                Tuple.of(Long.class, "'007'", "no Long"),
                Tuple.of(Byte.class, "200", "cannot hold"),
                Tuple.of(byte[].class, "[200]", "cannot hold"),
                Tuple.of(Float.class, "0.123456789012", "cannot hold"),
                Tuple.of(Float.class, "16777217", "cannot hold"),
                Tuple.of(float[].class, "[1e300]", "cannot hold"),
                Tuple.of(Double.class, "9007199254740993", "cannot hold"),
                Tuple.of(Double.class, "1e-400", "cannot hold"),
                Tuple.of(new TypeReference<Set<String>>() {}.getType(), "['a', 'b', 'a']", "twice"),
                Tuple.of(new TypeReference<Map<Long, Long>>() {}.getType(), "{'7': 1, '07': 2}", "twice"),
                Tuple.of(new TypeReference<Map<Byte, Long>>() {}.getType(), "{'200': 1}", "cannot hold"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("guesses")
    void aValueThatDoesNotFitExactlyIsRefused(Tuple3<Type, String, String> guess) {
        assertThatThrownBy(() -> read(guess._1(), guess._2()))
                .isInstanceOf(StateJsonException.class)
                .hasMessageContainingAll("at /item", guess._3());
    }

    @Test
    void aWiderTypeAndAnotherSpellingAreExact() {
        assertThat(read(Double.class, "3")).isEqualTo(3.0);
        assertThat(read(Double.class, "1.9999999999999998E23")).isEqualTo(Double.valueOf("2e23"));
        assertThat(read(Double.class, "2.0E23")).isEqualTo(Double.valueOf("2e23"));
        assertThat(read(BigDecimal.class, "3")).isEqualTo(new BigDecimal(3));
        assertThat(read(new TypeReference<Map<Date, Boolean>>() {}.getType(), "{'1970-01-01T00:00:00.005Z': true}"))
                .isEqualTo(Map.of(Date.from(Instant.ofEpochMilli(5)), true));
        assertThat(StateJson.of(Month.class).toJson(Month.MAY)).isEqualTo("5");
        assertThat(read(Duration.class, "'PT90S'")).isEqualTo(Duration.ofSeconds(90));
        assertThat(StateJson.of(Long.class).fromJson("\"1234567890123456789\"")).isEqualTo(1234567890123456789L);
    }

    record Unusual(
            @JsonSerialize(using = ToStringSerializer.class) long id,
            @JsonFormat(shape = JsonFormat.Shape.NUMBER) boolean flag,
            Instant at,
            LocalDate day) {}

    @Test
    void anUnusualFormIsReadWhereTheApplicationWritesIt() {
        var json = StateJson.of(new TypeReference<Vector<Unusual>>() {})
                .configure(builder ->
                        builder.enable(tools.jackson.databind.cfg.DateTimeFeature.WRITE_DATES_AS_TIMESTAMPS));
        var rows = Vector.range(0, 3_000)
                .map(i -> new Unusual(i, true, Instant.ofEpochSecond(i, 5), i < 2_999 ? null : LocalDate.EPOCH));

        assertThat(json.toTree(rows).get(1).get("at").isNumber()).isTrue();
        assertThat(json.fromJson(json.toJson(rows))).isEqualTo(rows);
    }

    record Grown(String name, Option<String> theme, Optional<Long> due, OptionalInt page) {}

    @Test
    void aMissingOptionalFieldIsEmptyAndAnyOtherIsAnError() {
        var json = StateJson.of(Grown.class);

        assertThat(json.fromJson("{\"name\": \"a\"}"))
                .isEqualTo(new Grown("a", Option.none(), Optional.empty(), OptionalInt.empty()));
        assertThatThrownBy(() -> json.fromJson("{}")).hasMessageContaining("at /name: the field is missing");
        assertThat(json.configure(builder -> builder.disable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES))
                        .fromJson("{}")
                        .name())
                .isNull();
    }

    static Stream<Tuple2<String, String>> slips() {
        return Stream.of(
                Tuple.of("{\"a\": 1,}", "a trailing comma"),
                Tuple.of("[1,\n]", "a trailing comma"),
                Tuple.of("{\"a\": 1 // hunter2\n}", "a comment"),
                Tuple.of("/* hunter2 */ {}", "a comment"),
                Tuple.of("{# hunter2\n}", "a comment"),
                Tuple.of("{'a': 1}", "single quotes"),
                Tuple.of("{a: 1}", "a name without double quotes"),
                Tuple.of("{\"a\": 1 \"b\": 2}", "no comma"),
                Tuple.of("{\"a\" 1}", "no colon"),
                Tuple.of("[1}", "a bracket"),
                Tuple.of("[\"C:\\hunter2\"]", "a backslash"),
                Tuple.of("[\"a\nb\"]", "a line break"),
                Tuple.of("[NaN]", "NaN"),
                Tuple.of("[01]", "a number"),
                Tuple.of("[hunter2]", "a word"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("slips")
    void aSlipOfSyntaxIsNamed(Tuple2<String, String> slip) {
        assertThatThrownBy(() -> JsonText.parse(slip._1()))
                .hasMessageContainingAll("line ", slip._2())
                .hasMessageNotContaining("hunter2");
    }
}
