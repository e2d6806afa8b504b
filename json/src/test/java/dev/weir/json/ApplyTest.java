package dev.weir.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.json.text.JsonText;
import dev.weir.selectors.Entities;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.Vector;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

class ApplyTest {
    sealed interface Shape {}

    record Dot(String name) implements Shape {}

    record Spot(String name) implements Shape {}

    record Range(int low, int high) {
        Range {
            if (low > high) {
                throw new IllegalArgumentException();
            }
        }
    }

    record State(
            Entities<Integer, Dot> table,
            Vector<Dot> vector,
            io.vavr.collection.HashMap<String, Dot> map,
            Map<Long, Dot> jdk,
            Range range,
            Shape shape) {}

    private static final StateJson<State> JSON = StateJson.of(State.class);
    private static final Vector<Dot> DOTS = Vector.range(0, 300).map(i -> new Dot("d" + i));
    private static final State START = new State(
            Entities.of(DOTS, DOTS::indexOf),
            DOTS,
            io.vavr.collection.HashMap.ofEntries(DOTS.map(dot -> Tuple.of(dot.name(), dot))),
            Map.of(1L, DOTS.get(1)),
            new Range(0, 1),
            new Dot("a"));

    private static JsonNode patch(String operations) {
        return JsonText.parse("[" + operations.replace('\'', '"') + "]");
    }

    @Test
    void whatThePatchDoesNotTouchIsTheSameInstance() {
        Dot fresh = new Dot("new");
        Map<Long, Dot> jdk = new LinkedHashMap<>(START.jdk());
        jdk.put(2L, fresh);
        State after = new State(
                START.table().put(5, fresh).moveToEnd(7).remove(9),
                DOTS.update(3, fresh).update(290, fresh),
                START.map().put("d5", fresh),
                jdk,
                START.range(),
                START.shape());
        JsonNode patch = JSON.diff(START, after);
        State result = JSON.apply(START, patch);

        assertThat(patch).hasSize(8);
        assertThat(result).isEqualTo(after);
        assertThat(result.table().changesSince(START.table()).updated()).containsExactly(5);
        assertThat(result.vector().get(4)).isSameAs(DOTS.get(4));
        assertThat(result.map().get("d6").get()).isSameAs(DOTS.get(6));
        assertThat(result.jdk().get(1L)).isSameAs(DOTS.get(1));
        assertThat(result.range()).isSameAs(START.range());
        assertThat(JSON.apply(START, patch(""))).isSameAs(START);
    }

    @Test
    void aTableThatIsReplacedWholeKeepsItsSurvivingRows() {
        var json = StateJson.of(new TypeReference<Entities<Integer, Dot>>() {});
        var few = START.table().removeIf(dot -> !dot.name().endsWith("7"));

        assertThat(json.apply(START.table(), json.diff(START.table(), few))
                        .get(17)
                        .get())
                .isSameAs(DOTS.get(17));
    }

    @Test
    void noConstructorSeesAValueThatIsHalfPatched() {
        JsonNode patch =
                patch("{'op':'replace','path':'/range/low','value':5},{'op':'replace','path':'/range/high','value':6}");

        assertThat(JSON.apply(START, patch).range()).isEqualTo(new Range(5, 6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'op':'replace','path':'/shape/type','value':'Spot'}",
                "{'op':'move','from':'/vector/0','path':'/vector/-'},{'op':'move','from':'/vector/9','path':'/vector/0'}",
                "{'op':'copy','from':'/vector/1','path':'/map/x'},{'op':'replace','path':'/map/x/name','value':'y'}",
                "{'op':'remove','path':'/range'},{'op':'add','path':'/range','value':{'low':1,'high':2}}",
                "{'op':'replace','path':'/table/0/key','value':999}",
                "{'op':'test','path':'/range/high','value':1.0},{'op':'copy','from':'/range/high','path':'/range/low'}"
            })
    void anotherToolsPatchGivesWhatItWouldOnTheJson(String operations) {
        State result = JSON.apply(START, patch(operations));

        assertThat(result).isEqualTo(JSON.fromTree(StateJson.applyPatch(JSON.toTree(START), patch(operations))));
        assertThat(result.jdk()).isSameAs(START.jdk());
    }

    @Test
    void aPatchThatDoesNotFitIsRefusedWithItsPlace() {
        Map.of(
                        "{'op':'remove','path':'/vector/300'}", "operation 1",
                        "{'op':'replace','path':'/range/low','value':9}", "at /range: the constructor",
                        "{'op':'replace','path':'/vector/2/name','value':9}", "at /vector/2/name",
                        "{'op':'replace','path':'/vector','value':null}", "at /vector: null",
                        "{'op':'copy','from':'/table/0','path':'/table/1'}", "twice",
                        "{'op':'test','path':'/range/low','value':9}", "another value")
                .forEach((operation, words) -> assertThatThrownBy(() -> JSON.apply(START, patch(operation)))
                        .isInstanceOf(StateJsonException.class)
                        .hasMessageContaining(words)
                        .hasMessageNotContaining("applyPatch"));
    }

    @Test
    void aPatchFitsAnEqualSetThatHasAnotherOrder() {
        // These have one hash code, so a set has them in the order in which they came.
        var json = StateJson.of(new TypeReference<io.vavr.collection.HashSet<String>>() {});
        var here = io.vavr.collection.HashSet.of("AaAa", "BBBB", "AaBB");
        var there = io.vavr.collection.HashSet.of("AaBB", "AaAa", "BBBB");
        JsonNode patch = json.diff(here, here.remove("AaAa").add("BBAa"));

        assertThat(json.apply(there, patch)).containsExactlyInAnyOrder("BBBB", "AaBB", "BBAa");
        assertThatThrownBy(() -> json.apply(there.remove("AaAa"), patch)).hasMessageContaining("does not have");

        var jdk = StateJson.of(new TypeReference<Set<String>>() {});
        JsonNode removal = jdk.diff(new LinkedHashSet<>(List.of("a", "b")), Set.of("b"));
        assertThat(jdk.apply(new LinkedHashSet<>(List.of("b", "a")), removal)).containsExactly("b");
    }

    @Test
    void mapsWhoseHashesCollideArePatchedInBothForms() {
        var json = StateJson.of(
                new TypeReference<
                        Tuple2<
                                io.vavr.collection.HashMap<String, Integer>,
                                io.vavr.collection.HashMap<Dot, Integer>>>() {});
        List<String> names = List.of("AaAa", "BBBB", "AaBB", "BBAa", "x", "y");
        Random random = new Random(1);
        var before = Tuple.of(
                io.vavr.collection.HashMap.<String, Integer>empty(), io.vavr.collection.HashMap.<Dot, Integer>empty());
        for (int step = 0; step < 300; step++) {
            String put = names.get(random.nextInt(6));
            String gone = names.get(random.nextInt(6));
            var after = Tuple.of(
                    before._1().remove(gone).put(put, step),
                    before._2().remove(new Dot(gone)).put(new Dot(put), step));
            JsonNode patch = json.diff(before, after);

            assertThat(StateJson.applyPatch(json.toTree(before), patch)).isEqualTo(json.toTree(after));
            assertThat(json.apply(json.fromTree(json.toTree(before)), patch)).isEqualTo(after);
            before = after;
        }
    }

    @Test
    void aMapThatGainsAnOrderKeepsItAfterPatchesThatIgnoredOne() {
        var json = StateJson.of(new TypeReference<java.util.Map<String, Integer>>() {});
        var first = new java.util.HashMap<>(java.util.Map.of("b", 1, "c", 2));
        var second = new java.util.HashMap<>(java.util.Map.of("a", 0, "b", 1, "c", 2));
        var third = new java.util.LinkedHashMap<>(second);
        var patched = json.apply(first, json.diff(first, second));

        assertThat(json.diff(first, second).get(0).get("path").asString()).isEqualTo("/a");
        assertThat(json.apply(patched, json.diff(second, third))).containsExactlyEntriesOf(third);
    }

    sealed interface Mode {}

    record Viewing(Vector<Integer> numbers, int zoom, String note) implements Mode {}

    record Editing(String draft, Vector<Integer> numbers, long zoom) implements Mode {}

    private static <T> T patchedCheaply(StateJson<T> json, T before, T after) {
        JsonNode patch = json.diff(before, after);
        T applied = json.apply(before, patch);

        assertThat(patch.toString()).hasSizeLessThan(400);
        assertThat(StateJson.applyPatch(json.toTree(before), patch)).isEqualTo(json.toTree(after));
        assertThat(applied).isEqualTo(after);
        return applied;
    }

    @Test
    void anotherClassOfASealedTypeTakesOverALargeField() {
        var json = StateJson.of(Mode.class);
        Vector<Integer> numbers = Vector.range(0, 5_000);
        Editing editing = (Editing) patchedCheaply(json, new Viewing(numbers, 1, null), new Editing("a", numbers, 1));

        assertThat(editing.numbers()).isSameAs(numbers);
        patchedCheaply(json, editing, new Viewing(numbers.update(7, -1), 2, null));
    }

    @Test
    void aLargeRowThatGetsAnotherKeyIsNotWrittenAgain() {
        var json = StateJson.of(new TypeReference<Entities<String, Vector<Integer>>>() {});
        Vector<Integer> numbers = Vector.range(0, 5_000);
        var before =
                Entities.<String, Vector<Integer>>empty().put("draft", numbers).put("last", Vector.empty());

        assertThat(patchedCheaply(json, before, before.rekey("draft", "saved"))
                        .get("saved")
                        .get())
                .isSameAs(numbers);
    }
}
