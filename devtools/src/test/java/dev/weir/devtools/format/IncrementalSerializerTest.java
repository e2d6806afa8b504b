package dev.weir.devtools.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.json.StateJson;
import dev.weir.json.stored.StoredJson;
import dev.weir.selectors.Entities;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class IncrementalSerializerTest {
    record Pair(String key, Vector<Integer> value) {}

    record Model(Entities<Integer, Pair> table, Vector<Pair> list, io.vavr.collection.HashMap<String, Pair> map) {}

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void afterAnyMovesItsTreeIsTheStatesAndEarlierTreesAreUntouched(boolean redacting) {
        StateJson<Model> json = StateJson.of(Model.class);
        Secrets secrets = new Secrets(redacting ? List.of("pin") : List.of());
        Random random = new Random(1);
        List<String> names = List.of("pin", "a/b", "~1", "", "key");
        List<Model> states = new ArrayList<>(
                List.of(new Model(Entities.empty(), Vector.empty(), io.vavr.collection.HashMap.empty())));
        for (int i = 0; i < 300; i++) {
            Model old = states.get(i);
            Pair pair = new Pair(names.get(random.nextInt(5)), Vector.range(0, random.nextInt(4)));
            int key = random.nextInt(12);
            states.add(
                    random.nextInt(3) == 0
                            ? new Model(old.table.remove(key), old.list.drop(key % 2), old.map.remove(pair.key))
                            : new Model(
                                    old.table.put(key, pair),
                                    key < old.list.size() ? old.list.update(key, pair) : old.list.append(pair),
                                    old.map.put(names.get(key % 5), pair)));
        }

        IncrementalSerializer<Model> serializer =
                new IncrementalSerializer<>(new StoredJson<>(Model.class, mapper -> {}), secrets);
        List<Tuple2<Model, JsonNode>> seen = new ArrayList<>();
        for (int move = 0, at = 0; move < 1000; move++) {
            at = Math.floorMod(at + random.nextInt(9) - 3, states.size());
            seen.add(Tuple.of(states.get(at), serializer.treeOf(states.get(at))));
        }

        seen.forEach(pair -> assertThat(pair._2()).isEqualTo(secrets.redact(json.toTree(pair._1()))));
    }
}
