package dev.weir.json.stored;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.Pointers;
import io.vavr.control.Option;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.module.SimpleModule;

/** Replaying takes short cuts once it knows a type, so each patch is replayed twice. */
class ReplayTest {
    record Row(int small, long large, boolean flag, String text) {}

    private static final Row ROW = new Row(0, 0, false, "a");

    private static <T> Option<T> replayed(StoredJson<T> json, T value, String field, String text) {
        var patch = JsonText.parse("[{\"op\":\"replace\",\"path\":\"/" + field + "\",\"value\":" + text + "}]");
        Option<T> first = json.replay(value, patch);
        assertThat(json.replay(value, patch)).isEqualTo(first);
        return first;
    }

    private static <T> StoredJson<T> jsonOf(Class<T> type) {
        return new StoredJson<>(type, mapper -> {});
    }

    @Test
    void simpleFieldsAreSet() {
        StoredJson<Row> json = jsonOf(Row.class);

        assertThat(replayed(json, ROW, "small", "-7")).containsExactly(new Row(-7, 0, false, "a"));
        assertThat(replayed(json, ROW, "large", "7")).containsExactly(new Row(0, 7, false, "a"));
        assertThat(replayed(json, ROW, "large", "5000000000")).containsExactly(new Row(0, 5_000_000_000L, false, "a"));
        assertThat(replayed(json, ROW, "flag", "true")).containsExactly(new Row(0, 0, true, "a"));
        assertThat(replayed(json, ROW, "text", "\" b\"")).containsExactly(new Row(0, 0, false, " b"));
        assertThat(replayed(json, ROW, "text", "\"\"")).containsExactly(new Row(0, 0, false, ""));
        assertThat(replayed(json, ROW, "text", "null")).containsExactly(new Row(0, 0, false, null));
    }

    @Test
    void aValueThatDoesNotFitIsNotGuessedAt() {
        StoredJson<Row> json = jsonOf(Row.class);

        assertThat(replayed(json, ROW, "small", "5000000000")).isEmpty();
        assertThat(replayed(json, ROW, "small", "1.5")).isEmpty();
        assertThat(replayed(json, ROW, "small", "null")).isEmpty();
        assertThat(replayed(json, ROW, "text", "[]")).isEmpty();
    }

    @Test
    void theApplicationsOwnReaderIsNotPassedOver() {
        var trimming = new SimpleModule().addDeserializer(String.class, new ValueDeserializer<String>() {
            @Override
            public String deserialize(JsonParser in, DeserializationContext context) {
                return in.getString().strip();
            }
        });
        StoredJson<Row> json = new StoredJson<>(Row.class, mapper -> mapper.addModule(trimming));

        assertThat(replayed(json, ROW, "text", "\"b\"")).containsExactly(new Row(0, 0, false, "b"));
        assertThat(replayed(json, ROW, "text", "\" b\"")).isEmpty();
    }

    @JsonPropertyOrder({"second", "first"})
    record Reordered(int first, int second) {}

    record Made(int first, int second) {
        @JsonCreator
        static Made of(@JsonProperty("second") int second, @JsonProperty("first") int first) {
            if (first < 0) {
                throw new IllegalArgumentException("negative");
            }
            return new Made(first, second);
        }
    }

    record Capped(int level) {
        Capped {
            level = Math.min(level, 10);
        }
    }

    @Test
    void aRecordIsMadeAsReadingWouldMakeIt() {
        assertThat(replayed(jsonOf(Reordered.class), new Reordered(1, 2), "first", "3"))
                .containsExactly(new Reordered(3, 2));
        assertThat(replayed(jsonOf(Made.class), new Made(1, 2), "first", "3")).containsExactly(new Made(3, 2));
        assertThat(replayed(jsonOf(Made.class), new Made(1, 2), "first", "-3")).isEmpty();
        assertThat(replayed(jsonOf(Capped.class), new Capped(1), "level", "11")).isEmpty();
    }

    @Test
    void aPointerIsReadAsTheStandardSays() {
        assertThat(Pointers.steps("")).isEmpty();
        assertThat(Pointers.steps("//a~1b/~01/")).containsExactly("", "a/b", "~1", "");
        assertThat(List.of("0", "10", "999999999", "", "01", "-", "+1", "1e1", "\u0661", "9999999999"))
                .map(Pointers::index)
                .containsExactly(0, 10, 999_999_999, -1, -1, -1, -1, -1, -1, -1);
    }
}
