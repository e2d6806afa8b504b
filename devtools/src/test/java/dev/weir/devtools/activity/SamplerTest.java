package dev.weir.devtools.activity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SamplerTest {
    private final Sampler sampler = new Sampler();

    private long admitted(int actions, Class<?> type, long thread, long millis) {
        return IntStream.range(0, actions)
                .filter(i -> sampler.admits(type, thread, millis))
                .count();
    }

    @Test
    void aBurstIsTracedAtItsStartAndThenOnceAMillisecond() {
        assertThat(admitted(10_000, String.class, 1, 0)).isEqualTo(Sampler.AT_ONCE);
        assertThat(admitted(10_000, String.class, 1, 3)).isEqualTo(3);
        assertThat(admitted(10_000, String.class, 1, 60_000)).isEqualTo(Sampler.AT_ONCE);
    }

    @Test
    void aFloodTakesNothingFromAnotherClassOrThreadEvenInItsSlot() {
        for (long thread = 2; thread < 2000; thread++) {
            admitted(Sampler.AT_ONCE, String.class, 1, 0);

            assertThat(admitted(1, String.class, thread, 0)).isOne();
        }
        assertThat(admitted(1, Integer.class, 1, 0)).isOne();
    }
}
