package dev.weir.devtools.inspector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Queue;
import org.junit.jupiter.api.Test;

class LeasesTest {
    private final Queue<Runnable> timers = new ArrayDeque<>();
    private final Leases<String, String> leases = new Leases<>(2, timers::add);

    @Test
    void whatNobodyAsksForIsLetGoAndThenTheTimerStops() {
        leases.getOrAdd("watched", () -> "a");
        leases.getOrAdd("left", () -> "b");

        timers.remove().run();
        leases.get("watched");
        timers.remove().run();
        assertThat(leases.find((key, value) -> key.equals("left"))).isEmpty();
        assertThat(leases.find((key, value) -> key.equals("watched"))).isPresent();

        timers.remove().run();
        assertThat(leases.get("watched")).isEmpty();
        assertThat(timers).isEmpty();
    }

    @Test
    void theOneAskedForLongestAgoMakesRoom() {
        leases.getOrAdd("first", () -> "a");
        leases.getOrAdd("second", () -> "b");
        leases.get("first");

        leases.getOrAdd("third", () -> "c");

        assertThat(leases.get("second")).isEmpty();
        assertThat(leases.get("first")).contains("a");
    }
}
