package dev.weir.devtools.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.json.StateJson;
import dev.weir.json.StateJsonException;
import dev.weir.json.stored.StoredJson;
import dev.weir.json.text.JsonText;
import dev.weir.store.Loadable;
import dev.weir.store.Undoable;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

class PackedStatesTest {
    private static final String SECRET = "hunter";

    record Badge(int number, String pin) {}

    record Page(
            Vector<Integer> cells,
            String pin,
            LinkedHashMap<String, String> headers,
            HashSet<Badge> badges,
            Loadable<String> reply,
            Undoable<Badge> inner) {}

    record Book(HashMap<Integer, Undoable<Page>> pages, int ticks) {}

    private static final StateJson<Book> JSON = StateJson.of(Book.class);

    private static final Page BLANK = new Page(
            Vector.range(0, 12_000),
            "",
            LinkedHashMap.of("pin", ""),
            HashSet.rangeClosed(1, 5).map(number -> new Badge(number, SECRET)),
            Loadable.idle(),
            Undoable.of(new Badge(0, "")));

    private final Random random = new Random(1);

    private static <T> Undoable<T> stepped(Undoable<T> old, T next) {
        return new Undoable<>(old.past().append(old.present()), next, Vector.empty(), Option.none());
    }

    private Page edited(Page old, int step) {
        String secret = SECRET + step;
        return new Page(
                old.cells.update(random.nextInt(99), -step),
                random.nextBoolean() ? secret : old.pin,
                old.headers.put("pin", secret).put("plain", "step " + step),
                old.badges.remove(old.badges.head()).add(new Badge(10 + step, secret)),
                random.nextBoolean() ? Loadable.failed(secret) : Loadable.done("step " + step),
                step % 9 == 0 ? stepped(old.inner, new Badge(step, secret)) : old.inner);
    }

    private Book next(Book old, int step) {
        Undoable<Page> page = old.pages.get(1).get();
        if (step % 5 == 0) {
            return new Book(old.pages, step);
        }
        Undoable<Page> changed = step % 8 == 0
                ? new Undoable<>(page.past().init(), page.past().last(), Vector.of(page.present()), Option.none())
                : stepped(page, edited(page.present(), step));
        return new Book(old.pages.put(1, changed), old.ticks);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHistoryIsPackedOnceItIsLargeAndMeansWhatItsFullFormDoes(boolean redacting) {
        Secrets secrets = new Secrets(redacting ? List.of("pin") : List.of());
        var serializer = new IncrementalSerializer<Book>(new StoredJson<>(Book.class, mapper -> {}), secrets);
        Book book = new Book(HashMap.of(1, Undoable.of(BLANK)), 0);
        JsonNode tree = serializer.treeOf(book);
        for (int step = 1; step <= 32; step++) {
            JsonNode earlier = tree;
            book = next(book, step);
            tree = serializer.treeOf(book);
            if (step == 9) {
                assertThat(tree).isEqualTo(secrets.redact(JSON.toTree(book)));
            } else if (step % 5 == 0) {
                assertThat(tree.get("pages")).isSameAs(earlier.get("pages"));
            }
        }

        JsonNode full = secrets.redact(JSON.toTree(book));
        String text = JsonText.compactText(tree);
        assertThat(text.length()).isLessThan(JsonText.compactText(full).length() / 10);
        assertThat(text.contains(SECRET)).isEqualTo(!redacting);
        assertThat(new StateComparison().firstDifference(full, tree)).isEmpty();
        assertThat(JSON.fromJson(text).equals(JSON.fromTree(full))).isTrue();
        for (Comparator<String> order : List.of(Comparator.<String>naturalOrder(), Comparator.<String>reverseOrder())) {
            assertThat(JSON.fromTree(withMembersIn(order, tree)).equals(JSON.fromTree(full)))
                    .isTrue();
        }
        assertThat(new StateComparison().firstDifference(tree, JsonText.parse(text.replace("step 3\"", "other\""))))
                .singleElement()
                .asString()
                .isEqualTo("/pages/1/past/3/headers/1/value");
    }

    /** As a formatter that sorts names leaves it. */
    private static JsonNode withMembersIn(Comparator<String> order, JsonNode tree) {
        if (tree.isObject()) {
            ObjectNode sorted = JsonNodeFactory.instance.objectNode();
            tree.propertyNames().stream()
                    .sorted(order)
                    .forEach(name -> sorted.set(name, withMembersIn(order, tree.get(name))));
            return sorted;
        }
        return tree.isArray()
                ? JsonNodeFactory.instance
                        .arrayNode()
                        .addAll(tree.valueStream()
                                .map(item -> withMembersIn(order, item))
                                .toList())
                : tree;
    }

    record Draft(String text, int caret) {}

    record Editor(Undoable<Draft> draft) {}

    @Test
    void aLongTextIsNotRepeatedForEachVersion() {
        Undoable<Draft> draft = Undoable.of(new Draft("x".repeat(100_000), 0));
        for (int caret = 1; caret <= 50; caret++) {
            draft = stepped(draft, new Draft(draft.present().text, caret));
        }
        AppJson<Editor, Integer> json =
                AppJson.of(Editor.class, StateJson.of(Editor.class), Integer.class, Vector.empty(), List.of());
        Editor brief = new Editor(new Undoable<>(draft.past().take(3), draft.present(), Vector.empty(), Option.none()));

        assertThat(JsonText.compact(json.newSerializer().treeOf(new Editor(draft))).length)
                .isLessThan(120_000);
        assertThat(json.readableText(Editor.class, brief, 120_000)
                        .map(json.states()::fromJson)
                        .contains(brief))
                .isTrue();
    }

    @Test
    void stepsThatDoNotFitAreRefused() {
        String text = """
                {"ticks": 0, "pages": {"1": {"$history": {"steps": []}}}}""";

        assertThatThrownBy(() -> JSON.fromJson(text))
                .isInstanceOf(StateJsonException.class)
                .hasMessageContaining("the steps of an undo history");
    }
}
