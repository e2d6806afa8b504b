package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.json.StateJson;
import dev.weir.query.EntityType;
import dev.weir.query.QueryCache;
import io.vavr.collection.Seq;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/** A watched list that has lost a row is no vector, and is recorded as one. */
class WatchedListJsonTest {
    record Screen(Seq<String> rows) {}

    @Test
    void itIsWrittenComparedAndPatched() {
        QueryCache cache = QueryCache.create();
        EntityType<String, String> words = cache.entityType("words", word -> word);
        List<Screen> screens = new ArrayList<>();
        cache.listQuery("list", words, any -> Mono.just(List.of("a", "b", "c")))
                .watch("all")
                .subscribe(state -> state.data().forEach(rows -> screens.add(new Screen(rows))));
        words.markDeleted("b");
        words.markDeleted("a");
        StateJson<Screen> json = StateJson.of(Screen.class);

        assertThat(screens).hasSize(3).allSatisfy(from -> {
            assertThat(json.fromJson(json.toJson(from))).isEqualTo(from);
            assertThat(screens)
                    .allSatisfy(to ->
                            assertThat(json.apply(from, json.diff(from, to))).isEqualTo(to));
        });
    }
}
