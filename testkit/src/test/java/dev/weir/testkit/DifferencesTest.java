package dev.weir.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Entities;
import io.vavr.collection.HashSet;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DifferencesTest {
    record Issue(int id, String title, Option<String> assignee) {}

    record App(Entities<Integer, Issue> issues) {}

    static final class Plain {
        final int[] counts;
        final Plain self = this;

        Plain(int... counts) {
            this.counts = counts;
        }
    }

    private static final Entities<Integer, Issue> ISSUES =
            Entities.of(Vector.range(0, 1_000).map(id -> new Issue(id, "t", Option.some("ann"))), Issue::id);

    private static List<String> between(Object expected, Object actual) {
        try {
            Differences.require("It", expected, actual);
            return List.of();
        } catch (AssertionError differs) {
            return differs.getMessage().lines().skip(1).map(String::strip).toList();
        }
    }

    @Test
    void aLargeStateShowsOnlyThePathsThatDiffer() {
        var actual = ISSUES.put(7, new Issue(7, "t", Option.some("bob")))
                .remove(8)
                .put(1_000, new Issue(1_000, "new", Option.none()));

        assertThat(between(new App(ISSUES), new App(actual)))
                .containsExactly(
                        "/issues/7/assignee: expected \"ann\", but was \"bob\"",
                        "/issues/8: missing Issue[id=8, title=t, assignee=Some(ann)]",
                        "/issues/1000: unexpected Issue[id=1000, title=new, assignee=None]");
        assertThat(between(ISSUES, Entities.empty())).hasSize(21).endsWith("and 980 more");
    }

    @Test
    void anotherOrderOfRowsIsADifference() {
        assertThat(between(ISSUES, ISSUES.moveToEnd(3)))
                .singleElement()
                .asString()
                .contains("expected 3 at index 3, but was 4");
    }

    @Test
    void listsAndSetsShowTheElementsThatDiffer() {
        assertThat(between(Vector.of(1, 2, 3), Vector.of(1, 9, 2, 3))).containsExactly("/1: unexpected 9");
        assertThat(between(HashSet.of(1, 2), HashSet.of(2, 3))).containsExactly("missing 1", "unexpected 3");
    }

    @Test
    void whatOnlyLooksAlikeIsToldApart() {
        assertThat(between(1, 1L)).containsExactly("expected 1 (Integer), but was 1 (Long)");
        assertThat(between(List.of(1), Vector.of(1))).singleElement().asString().contains("io.vavr.collection.Vector");
        assertThat(between(Optional.of(1), Option.some(1))).hasSize(1);
        assertThat(between(Option.none(), Option.some(1))).containsExactly("expected None, but was Some(1)");
    }

    @Test
    void aClassWithoutEqualsIsComparedByItsFields() {
        assertThat(between(new Plain(1, 2), new Plain(1, 2))).isEmpty();
        assertThat(between(new Plain(1, 2), new Plain(1, 3))).containsExactly("/counts/1: expected 2, but was 3");
    }

    @Test
    void anExceptionIsMoreThanItsOwnFields() {
        class Refusal extends Exception {
            private static final long serialVersionUID = 1;
            final int code = 404;

            Refusal(String message) {
                super(message);
            }
        }

        assertThat(new Refusal("gone").code).isEqualTo(new Refusal("moved").code);
        assertThat(between(new Refusal("gone"), new Refusal("moved")))
                .singleElement()
                .asString()
                .contains("moved");
    }

    @Test
    void aLongTextIsShownAroundItsFirstDifferenceAndOnOneLine() {
        String start = "a".repeat(1_000);

        assertThat(between(start + "\nb", start + "\nc"))
                .singleElement()
                .asString()
                .matches("expected …a+\\\\nb\", but was …a+\\\\nc\"");
    }

    @Test
    void aKeyThatLooksLikeAPathIsQuoted() {
        assertThat(between(Map.of("a/b", 1), Map.of("a/b", 2))).containsExactly("/\"a/b\": expected 1, but was 2");
    }
}
