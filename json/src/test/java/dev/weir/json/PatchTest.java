package dev.weir.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.weir.json.stored.StoredJson;
import dev.weir.json.text.JsonText;
import dev.weir.selectors.Entities;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Seq;
import io.vavr.collection.TreeMap;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.JsonParser;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

class PatchTest {
    sealed interface Item {}

    record Note(String text, Option<Long> due) implements Item {}

    record Folder(Vector<Item> children) implements Item {}

    record Spot(int x, int y) {}

    record Money(long cents) {
        @JsonCreator
        static Money parse(String text) {
            return new Money(Long.parseLong(text.substring(1)));
        }

        @JsonValue
        String text() {
            return "$" + cents;
        }
    }

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record Pair(int a, int b) {}

    record Odd(
            Money money,
            Pair pair,
            @JsonFormat(pattern = "dd.MM.uuuu") LocalDate day,
            @JsonProperty("a/b~c") int slashed) {}

    record State(
            Entities<Long, Item> table,
            Seq<Item> sequence,
            io.vavr.collection.Map<Spot, Item> anyMap,
            TreeMap<String, Item> named,
            io.vavr.collection.Set<Integer> set,
            Map<String, List<Integer>> jdk,
            Tuple2<Optional<Item>, Odd> rest) {}

    private static final StateJson<State> JSON = StateJson.of(State.class);
    private static final StoredJson<State> STORED = new StoredJson<>(State.class, builder -> {});
    private static final Odd ODD = new Odd(new Money(1), new Pair(1, 2), LocalDate.EPOCH, 0);
    private static final State EMPTY = new State(
            Entities.empty(),
            Vector.empty(),
            HashMap.empty(),
            TreeMap.empty(),
            HashSet.empty(),
            Map.of(),
            Tuple.of(Optional.empty(), ODD));

    private static Item item(Random random) {
        return random.nextInt(4) == 0
                ? new Folder(Vector.fill(random.nextInt(3), () -> item(random)))
                : new Note("n" + random.nextInt(3), Option.when(random.nextBoolean(), (long) random.nextInt(3)));
    }

    private static <T> Seq<T> edited(Seq<T> items, T item, Random random) {
        int index = random.nextInt(items.size() + 1);
        return switch (index == items.size() ? 0 : random.nextInt(7)) {
            case 0, 1, 2 -> items.insert(index, item);
            case 3 -> items.removeAt(index);
            case 4 -> items.removeAt(index).insert(random.nextInt(items.size()), items.get(index));
            case 5 -> items.append(items.get(index)).toList();
            default -> items.update(index, item);
        };
    }

    private static State edited(State s, Random random) {
        long id = random.nextInt(25);
        Item item = item(random);
        Spot spot = new Spot(random.nextInt(4), random.nextInt(4));
        String name = List.of("a", "b/c", "~d", "", "-", "0", "$TreeMap", "PROGRA~1", "~01")
                .get(random.nextInt(9));
        boolean removes = random.nextInt(3) == 0;
        int part = random.nextInt(9);
        Map<String, List<Integer>> jdk = new java.util.LinkedHashMap<>(s.jdk());
        List<Integer> numbers = removes ? jdk.remove(name) : jdk.get(name);
        jdk.put(
                name,
                edited(Vector.ofAll(numbers == null ? List.<Integer>of() : numbers), random.nextInt(3), random)
                        .toJavaList());
        return new State(
                switch (part) {
                    case 0 -> s.table().put(id, item);
                    case 1 ->
                        removes
                                ? s.table().remove(id)
                                : s.table().remove(id).put(id, s.table().get(id).getOrElse(item));
                    case 2 ->
                        random.nextInt(9) == 0
                                ? Entities.<Long, Item>empty().putAll(s.table())
                                : s.table().put(id, item);
                    default -> s.table();
                },
                part == 3 ? edited(s.sequence(), item, random) : s.sequence(),
                part != 4
                        ? s.anyMap()
                        : id == 0
                                ? LinkedHashMap.ofEntries(s.anyMap())
                                : removes ? s.anyMap().remove(spot) : s.anyMap().put(spot, item),
                part != 5
                        ? s.named()
                        : removes ? s.named().remove(name) : s.named().put(name, item),
                part != 6
                        ? s.set()
                        : id == 0
                                ? s.set().toLinkedSet()
                                : removes ? s.set().remove((int) id) : s.set().add((int) id),
                part == 7 ? jdk : s.jdk(),
                part != 8
                        ? s.rest()
                        : Tuple.of(
                                removes ? Optional.empty() : Optional.of(item),
                                new Odd(
                                        new Money(id),
                                        new Pair(spot.x(), 2),
                                        LocalDate.ofEpochDay(spot.y()),
                                        spot.x())));
    }

    static IntStream seeds() {
        return IntStream.range(0, 20);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void applyingThePatchGivesTheNewJsonOrderIncluded(int seed) {
        Random random = new Random(seed);
        List<State> history = new ArrayList<>(List.of(EMPTY));
        State before = EMPTY;
        JsonNode document = JSON.toTree(before);
        State replica = JSON.fromTree(document);
        for (int step = 0; step < 150; step++) {
            State after = random.nextInt(20) == 0 ? history.get(random.nextInt(history.size())) : before;
            for (int edits = random.nextInt(8); edits > 0; edits--) {
                after = edited(after, random);
            }
            JsonNode patch = JSON.diff(before, after);
            // Another implementation agrees, except on the keys that it unescapes twice.
            if (!patch.toString().matches(".*~0[01].*")) {
                assertThat(io.fabric8.zjsonpatch.JsonPatch.apply(patch, document))
                        .isEqualTo(JSON.toTree(after));
            }
            document = StateJson.applyPatch(document, patch);

            // Equal trees have their arrays in the same order. Of the objects, only a JDK map's order means anything.
            assertThat(document).isEqualTo(JSON.toTree(after));
            assertThat(document.get("jdk").propertyNames())
                    .containsExactlyElementsOf(after.jdk().keySet());
            assertThat(JSON.fromTree(document)).isEqualTo(after);
            assertThat(JSON.toTree(JSON.apply(before, patch)))
                    .hasToString(JSON.toTree(after).toString());
            // A value that was read has other instances, and may have another order where hashes collide.
            replica = STORED.replay(replica, patch).get();
            assertThat(replica).isEqualTo(after);
            history.add(after);
            before = after;
        }
    }

    record Row(String text) {
        static final AtomicInteger READS = new AtomicInteger();

        @Override
        public String text() {
            READS.incrementAndGet();
            return text;
        }
    }

    @Test
    void oneEditToALargeTableLooksAtOneRow() {
        var json = StateJson.of(new TypeReference<Entities<Integer, Row>>() {});
        var table =
                Entities.<Integer, Row>empty().putAll(Vector.range(0, 100_000).map(id -> Tuple.of(id, new Row("old"))));
        Row.READS.set(0);
        assertThat(json.diff(table, table.put(70_000, new Row("new"))))
                .hasToString("[{'op':'replace','path':'/70000/value/text','value':'new'}]".replace('\'', '"'));
        assertThat(Row.READS).hasValue(2);
        assertThat(json.diff(table, table.put(5, new Row("old")))).isEmpty();
    }

    @Test
    void editsAtBothEndsOfASequenceStaySmall() {
        var json = StateJson.of(new TypeReference<Vector<Row>>() {});
        Vector<Row> rows = Vector.range(0, 1_000).map(id -> new Row("row " + id));
        assertThat(json.diff(rows, rows.tail().append(new Row("last")))).hasSize(2);
        assertThat(json.diff(rows, rows.init().prepend(rows.last()))).hasSize(2);
        assertThat(json.diff(rows, rows.tail().append(rows.head()))).hasSize(2);
    }

    @Test
    void aValueWithItsOwnSerializerIsReplacedWhole() {
        Odd changed = new Odd(new Money(2), new Pair(1, 3), LocalDate.of(2020, 2, 1), 0);
        assertThat(StateJson.of(Odd.class)
                        .diff(ODD, changed)
                        .valueStream()
                        .map(op -> op.get("path").asString() + "=" + op.get("value")))
                .containsExactly("/money=\"$2\"", "/pair=[1,3]", "/day=\"01.02.2020\"");

        var asText = StateJson.of(new TypeReference<Vector<Spot>>() {})
                .configure(builder -> builder.addModule(new SimpleModule()
                        .addSerializer(Spot.class, tools.jackson.databind.ser.std.ToStringSerializer.instance)
                        .addDeserializer(Spot.class, new ValueDeserializer<Spot>() {
                            @Override
                            public Spot deserialize(JsonParser in, DeserializationContext context) {
                                String[] numbers = in.getString().split("\\D+", -1);
                                return new Spot(Integer.parseInt(numbers[1]), Integer.parseInt(numbers[2]));
                            }
                        })));
        assertThat(asText.diff(Vector.of(new Spot(1, 1)), Vector.of(new Spot(1, 2)))
                        .get(0)
                        .get("value")
                        .asString())
                .isEqualTo("Spot[x=1, y=2]");
    }

    record Generic<T>(T direct, List<T> listed, Optional<T> optional) {}

    @Test
    void aCollectionHasOneLayoutWhereverItsDeclaredTypeComesFrom() {
        var json = StateJson.of(new TypeReference<Generic<io.vavr.collection.Map<String, Long>>>() {});
        Function<io.vavr.collection.Map<String, Long>, Generic<io.vavr.collection.Map<String, Long>>> all =
                map -> new Generic<>(map, List.of(map), Optional.of(map));
        var before = all.apply(LinkedHashMap.of("z", 1L));
        var after = all.apply(LinkedHashMap.of("z", 1L, "a", 2L));
        assertThat(json.fromTree(StateJson.applyPatch(json.toTree(before), json.diff(before, after))))
                .hasToString(after.toString());
    }

    @Test
    void anElementCannotMoveIntoItselfThoughItsNeighbourTakesItsIndex() {
        JsonNode patch = JsonText.parse("[{'op':'move','from':'/0','path':'/0/z'}]".replace('\'', '"'));

        assertThatThrownBy(() -> StateJson.applyPatch(JsonText.parse("[{}, {}]"), patch))
                .hasMessageContaining("into itself");
    }

    private static JsonNode applied(String operation) {
        JsonMapper mapper = new JsonMapper();
        return StateJson.applyPatch(
                mapper.readTree("{\"a\":[1,2],\"b\":{}}"), mapper.readTree("[" + operation.replace('\'', '"') + "]"));
    }

    @Test
    void everyOperationOfTheRfcApplies() {
        Map<String, String> results = Map.of(
                "{'op':'add','path':'/a/-','value':3}", "{'a':[1,2,3],'b':{}}",
                "{'op':'add','path':'/b/~01~1','value':null}", "{'a':[1,2],'b':{'~1/':null}}",
                "{'op':'replace','path':'','value':7}", "7",
                "{'op':'move','from':'/a/0','path':'/a/1'}", "{'a':[2,1],'b':{}}",
                "{'op':'copy','from':'/a','path':'/b/'},{'op':'remove','path':'/a/0'}", "{'a':[2],'b':{'':[1,2]}}",
                "{'op':'test','path':'/a','value':[1.0,2]}", "{'a':[1,2],'b':{}}");
        results.forEach((operation, result) -> assertThat(applied(operation)).hasToString(result.replace('\'', '"')));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'op':'remove','path':'/c'}",
                "{'op':'replace','path':'/c','value':1}",
                "{'op':'add','path':'/a/3','value':1}",
                "{'op':'add','path':'/a/01','value':1}",
                "{'op':'add','path':'/a/0/x','value':1}",
                "{'op':'add','path':'/c'}",
                "{'op':'move','from':'/b','path':'/b/x'}",
                "{'op':'move','from':'/a','path':'/a/0'}",
                "{'op':'test','path':'/a/0','value':'1'}",
                "{'op':'frob','path':''}",
                "{'op':'remove','path':'a'}",
                "3"
            })
    void anOperationThatDoesNotFitIsRefused(String operation) {
        assertThatThrownBy(() -> applied(operation))
                .isInstanceOf(StateJsonException.class)
                .hasMessageContaining("operation 1");
    }
}
