package dev.weir.kafka.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.JsonNodeFactory;

class TurnsTest {
    private static final long TURN = TimeUnit.MILLISECONDS.toNanos(200);
    private static final Entry.Body CHANGE = new Entry.Change(JsonNodeFactory.instance.arrayNode());

    private final Turns turns = new Turns();

    private void note(String replica, Entry.Body body, boolean isAccepted, long now) {
        turns.note(new Entry("topic", replica, 1, Standing.EMPTY, 200, false, body), isAccepted, now);
    }

    private void noteAsking(String replica, Entry.Body body, boolean isAccepted, long now) {
        turns.note(new Entry("topic", replica, 1, Standing.EMPTY, 200, true, body), isAccepted, now);
    }

    @Test
    void aWinnerThatAsksAgainGoesLast() {
        note("b", CHANGE, false, 0);
        note("c", CHANGE, false, 0);

        noteAsking("b", CHANGE, true, 0);

        assertThat(turns.isFirst("c")).isTrue();
        assertThat(turns.has("b")).isTrue();
    }

    @Test
    void losersAndClaimantsGoInTheOrderOfTheLog() {
        note("b", CHANGE, false, 0);
        noteAsking("c", new Entry.Sync(), false, 0);
        assertThat(turns.nanosToWait("a", 1)).isEqualTo(TURN - 1);
        assertThat(turns.nanosToWait("b", 1)).isZero();

        note("b", CHANGE, true, 5);

        assertThat(turns.nanosToWait("b", 5)).isEqualTo(TURN);
        assertThat(turns.nanosToWait("c", 5)).isZero();
    }

    @Test
    void nobodyWaitsLongerForTheDeadThanTheyAsked() {
        note("b", CHANGE, false, 0);
        note("c", CHANGE, false, 0);

        assertThat(turns.nanosToWait("a", TURN + 1)).isEqualTo(TURN - 1);
        assertThat(turns.nanosToWait("a", 2 * TURN)).isZero();
    }

    @Test
    void aPlaceSurvivesOneChangeThatWasUnderWayButNotTwo() {
        note("b", CHANGE, false, 0);

        note("a", CHANGE, true, 0);
        assertThat(turns.isFirst("b")).isTrue();
        note("a", CHANGE, true, 0);
        assertThat(turns.has("b")).isFalse();
    }

    @Test
    void aSyncGivesThePlaceUpAndALostUpgradeGoesFirst() {
        note("b", CHANGE, false, 0);
        note("new", new Entry.Upgrade(2, new Snapshot("topic", "id", 0, 0, 1, 1, 0)), false, 0);
        assertThat(turns.isFirst("new")).isTrue();

        note("new", new Entry.Sync(), false, 0);

        assertThat(turns.isFirst("b")).isTrue();
    }
}
