package dev.weir.kafka.chaos;

import static dev.weir.kafka.chaos.Call.Outcome.DONE;
import static dev.weir.kafka.chaos.Call.Outcome.NOT_APPLIED;
import static dev.weir.kafka.chaos.Call.Outcome.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.kafka.chaos.Call.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Shows that the check can fail. */
class LinearizabilityTest {
    private static Call append7(Call.Outcome outcome) {
        return new Call(Kind.APPEND, 7, -1, 10, 20, outcome, 0, 0);
    }

    private static Call read(long began, long seen, long hash) {
        return new Call(Kind.READ, -began, -1, began, began + 1, DONE, seen, hash);
    }

    private static String faults(List<Long> list, Call... history) {
        return String.join("\n", Linearizability.faultsOf(List.of(history), list));
    }

    @Test
    void overlappingAndUnknownCallsMayGoEitherWay() {
        assertThat(faults(List.of(7L), append7(DONE), read(12, 0, 0), read(15, 1, 7)))
                .isEmpty();
        assertThat(faults(List.of(7L), append7(UNKNOWN), read(30, 0, 0))).isEmpty();
        assertThat(faults(List.of(), append7(UNKNOWN))).isEmpty();
    }

    @Test
    void eachKindOfFaultIsFound() {
        assertThat(faults(List.of(), append7(DONE))).startsWith("lost");
        assertThat(faults(List.of(7L, 7L), append7(DONE))).startsWith("doubled");
        assertThat(faults(List.of(7L))).startsWith("nobody appended");
        assertThat(faults(List.of(7L), append7(NOT_APPLIED))).startsWith("applied though refused");
        assertThat(faults(List.of(7L), append7(DONE), read(30, 0, 0))).startsWith("stale");
        assertThat(faults(List.of(7L), append7(DONE), read(12, 1, 7), read(15, 0, 0)))
                .startsWith("stale");
        assertThat(faults(List.of(7L), append7(DONE), read(1, 1, 7))).startsWith("stale");
        assertThat(faults(List.of(7L), append7(DONE), read(30, 1, 8))).startsWith("saw a state that never was");
    }
}
