package dev.weir.selectors.sorting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Entities;
import dev.weir.selectors.sorting.Alignment.Kind;
import dev.weir.selectors.sorting.Alignment.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlignmentTest {
    private record Row(int id, int version) {}

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theRunsLeadToTheNewListAndEveryRowIsFollowed(boolean copied) {
        Random random = new Random(1);
        Entities<Integer, Row> before = Entities.of(
                IntStream.range(0, 500).mapToObj(id -> new Row(id, 0)).toList(), Row::id);
        for (int round = 1; round <= 200; round++) {
            Entities<Integer, Row> after = before;
            for (int edits = random.nextInt(round % 20 == 0 ? 400 : 8); edits > 0; edits--) {
                int id = random.nextInt(600);
                after = switch (random.nextInt(4)) {
                    case 0 -> after.remove(id);
                    case 1 -> after.moveBefore(id, after.keys().get(random.nextInt(after.size())));
                    default -> after.put(id, new Row(id, round));
                };
            }
            List<Row> old = copied ? List.copyOf(before.values()) : before.values();
            List<Row> fresh = copied ? List.copyOf(after.values()) : after.values();

            Alignment changes = Alignment.of(old, fresh, Row::id);

            List<Row> replica = new ArrayList<>(old);
            for (Run run : changes.runs()) {
                List<Row> gone = replica.subList(run.index(), run.index() + run.oldEnd() - run.oldIndex());
                assertThat(gone).isEqualTo(old.subList(run.oldIndex(), run.oldEnd()));
                if (run.kind() == Kind.UPDATED) {
                    assertThat(fresh.get(run.index()).id())
                            .isEqualTo(gone.get(0).id());
                }
                gone.clear();
                replica.addAll(run.index(), fresh.subList(run.index(), run.end()));
            }
            assertThat(replica).isEqualTo(fresh);
            assertThat(IntStream.range(0, old.size()).map(changes::follow).toArray())
                    .isEqualTo(before.keys().stream().mapToInt(after::indexOf).toArray());
            assertThat(changes.onlyReorders()).isEqualTo(before.toJavaMap().equals(after.toJavaMap()));
            before = after;
        }
    }
}
