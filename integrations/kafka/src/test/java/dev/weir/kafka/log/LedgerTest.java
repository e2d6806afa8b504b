package dev.weir.kafka.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.JsonNodeFactory;

class LedgerTest {
    private static final Standing START = new Standing(1, 5, "a:1", 2);
    private static final Snapshot SNAPSHOT = new Snapshot("topic", "id", 0, 0, 1, 1, 0);
    private static final Entry.Body EDIT =
            new Entry.Change(JsonNodeFactory.instance.arrayNode().add("an operation"));

    private final Ledger ledger = new Ledger(START);

    private boolean judge(Standing base, Entry.Body body) {
        return ledger.judge(new Entry("topic", "b", 7, base, 0, false, body), 0);
    }

    @Test
    void onlyTheFirstChangeOfARevisionIsAcceptedAndAnEmptyOneTakesNone() {
        assertThat(judge(START, new Entry.Change(JsonNodeFactory.instance.arrayNode())))
                .isTrue();
        assertThat(judge(START, EDIT)).isTrue();
        assertThat(judge(START, EDIT)).isFalse();
        assertThat(ledger.standing()).isEqualTo(new Standing(1, 6, "b:7", 2));
    }

    @Test
    void aCheckpointMayBeBehindInChangesButNotInSnapshots() {
        judge(START, EDIT);

        assertThat(judge(START, new Entry.Checkpoint(SNAPSHOT))).isTrue();
        assertThat(judge(START, new Entry.Checkpoint(SNAPSHOT))).isFalse();
    }

    @Test
    void anUpgradeMustRaiseTheVersionAndBeBehindInNothing() {
        assertThat(judge(START, new Entry.Upgrade(1, SNAPSHOT))).isFalse();
        judge(START, new Entry.Checkpoint(SNAPSHOT));
        assertThat(judge(START, new Entry.Upgrade(2, SNAPSHOT))).isFalse();

        assertThat(judge(ledger.standing(), new Entry.Upgrade(2, SNAPSHOT))).isTrue();
        assertThat(ledger.standing()).isEqualTo(new Standing(2, 6, "b:7", 4));
    }

    @Test
    void anotherHistoryOfTheSameLengthIsAGap() {
        assertThatThrownBy(() -> judge(new Standing(1, 5, "c:1", 2), EDIT)).hasMessageContaining("gap");
    }
}
