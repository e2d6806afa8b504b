package dev.weir.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.json.StateJson;
import dev.weir.json.WeirModule;
import dev.weir.selectors.Entities;
import dev.weir.selectors.Selector;
import dev.weir.selectors.Selectors;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class PatchesTest {
    private static final JsonMapper JSON =
            JsonMapper.builder().addModule(new WeirModule()).build();

    private final EventEncoder encoder = new EventEncoder(new JsonMapper());

    private static List<byte[]> send(EventEncoder.Conversation conversation, Object value) {
        return conversation.eventsFor(new Object[] {EventEncoder.NOTHING, value});
    }

    /** Applies what it is sent, as a page would. */
    private final class Client {
        final EventEncoder.Conversation conversation = encoder.begin(EventStream.ofList(Flux.empty()));
        JsonNode rows = JSON.readTree("[\"from an earlier connection\"]");
        String last = "";

        void receive(Object version) {
            last = send(conversation, version).stream()
                    .map(event -> new String(event, UTF_8))
                    .collect(Collectors.joining());
            if (!last.isEmpty()) {
                rows = StateJson.applyPatch(rows, JSON.readTree(last.substring("data:".length())));
            }
            assertThat(rows).isEqualTo(JSON.valueToTree(version));
        }
    }

    @Test
    void patchesKeepATableAndASortedWindowInOrderHoweverManyVersionsAreSkipped() {
        Selector<Entities<Integer, String>, List<String>> window = Selectors.selectEntities(
                        Function.<Entities<Integer, String>>identity())
                .sortedBy(Comparator.<String>naturalOrder())
                .window(3, 20);
        Random random = new Random(20);
        Client ofTable = new Client();
        Client ofWindow = new Client();
        Entities<Integer, String> table = Entities.empty();
        for (int step = 0; step < 3_000; step++) {
            int key = random.nextInt(60);
            table = switch (random.nextInt(6)) {
                case 0 -> table.remove(key);
                case 1 -> table.moveToEnd(key);
                case 2 ->
                    table.containsKey(key) ? table.moveBefore(key, table.keys().get(0)) : table;
                default -> table.put(key, "row " + random.nextInt(40));
            };
            if (random.nextInt(5) == 0) {
                ofTable.receive(table);
                ofWindow.receive(window.apply(table));
            }
        }
    }

    @Test
    void oneEditToALargeTableSendsOneRowAndEmptyingItSendsNone() {
        Entities<Integer, Integer> table = Entities.of(Vector.range(0, 10_000), row -> row);
        Client client = new Client();
        client.receive(table);

        client.receive(table.put(7, -1));
        assertThat(client.last)
                .isEqualTo("data:[{\"op\":\"replace\",\"path\":\"/7\",\"value\":{\"key\":7,\"value\":-1}}]\n\n");

        client.receive(table.put(7, -1));
        assertThat(client.last).isEmpty();

        client.receive(Entities.empty());
        assertThat(client.last).isEqualTo("data:[{\"op\":\"replace\",\"path\":\"\",\"value\":[]}]\n\n");
    }

    sealed interface Shape {}

    record Circle(int radius) implements Shape {}

    @Test
    void aSealedTypeKeepsItsTagInEveryContainer() {
        Shape circle = new Circle(1);
        Entities<Integer, Shape> table = Entities.<Integer, Shape>empty().put(1, circle);
        for (Object value : List.of(
                circle,
                table,
                Option.some(circle),
                Vector.of(Set.of(circle)),
                Map.of(1, circle),
                io.vavr.collection.HashMap.of(1, circle))) {
            assertThat(send(encoder.begin(EventStream.of(Flux.empty())), value).get(0))
                    .asString(UTF_8)
                    .contains("{\"type\":\"Circle\",\"radius\":1}");
        }
        EventEncoder.Conversation patches = encoder.begin(EventStream.ofTable(Flux.empty()));
        for (Object version : List.of(table, table.put(2, circle))) {
            assertThat(send(patches, version).get(0)).asString(UTF_8).contains("{\"type\":\"Circle\"");
        }
    }

    @Test
    void ofMergedStreamsEachThatHasChangedIsSentOnceInTheirOrder() {
        EventStream any = EventStream.of(Flux.empty());
        EventEncoder.Conversation conversation = encoder.begin(EventStream.merge(any, any, any));
        conversation.eventsFor(new Object[] {EventEncoder.NOTHING, "a", "b", "c"});

        assertThat(conversation.eventsFor(new Object[] {EventEncoder.NOTHING, "A", "b", "C"}))
                .map(event -> new String(event, UTF_8))
                .containsExactly("data:\"A\"\n\n", "data:\"C\"\n\n");
    }

    @Test
    void clientsOfOneValueShareItsBytes() {
        EventStream stream = EventStream.of(Flux.empty());

        assertThat(send(encoder.begin(stream), Notes.EMPTY).get(0))
                .isSameAs(send(encoder.begin(stream), Notes.EMPTY).get(0));
    }

    @Test
    void patchesNeedANameOfTheirOwnAndRowsThatAreNotNull() {
        EventStream list = EventStream.ofList(Flux.empty());
        EventStream whole = EventStream.of(Flux.empty());

        assertThatThrownBy(() -> EventStream.merge(list, whole)).hasMessageContaining("a name of its own");
        assertThatThrownBy(() -> EventStream.merge(list.named("a"), whole).named("b"))
                .hasMessageContaining("a name of its own");
        assertThatThrownBy(() -> new Client().receive(Arrays.asList(1, null))).hasMessageContaining("a row is null");
    }

    @Test
    void aNameCannotBeginAnotherField() {
        assertThatThrownBy(() -> EventStream.of(Flux.empty()).named("a\ndata:b"))
                .hasMessageContaining("one line");
    }
}
