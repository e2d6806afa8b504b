package dev.weir.selectors;

import static dev.weir.selectors.Memoize.weakMemoize;
import static dev.weir.selectors.Memoize.weakMemoizeMono;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Garbage;
import io.vavr.Tuple;
import io.vavr.control.Option;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

/** A result that its caller holds is not computed again, whatever the cache stores in its place. */
class HeldResultsTest {
    private static final WeakOptions<Object> NO_RETAINING =
            WeakOptions.defaults().retain(0);

    private final AtomicInteger computations = new AtomicInteger();
    private final Object owner = new Object();

    private record Report(Object about, int number) {}

    private record Stamped(Report report, int writtenAt) {}

    private Report report(Object about) {
        return new Report(about, computations.incrementAndGet());
    }

    @Test
    void aFormThatWrapsTheResultComesBackWithItsOwnData() {
        AtomicInteger now = new AtomicInteger();
        var memoized = weakMemoize(
                this::report,
                NO_RETAINING.serializer(
                        (Report report) -> new Stamped(report, now.get()),
                        stamped -> Option.when(now.get() - stamped.writtenAt() < 10, stamped.report())));
        Report held = memoized.apply(owner);

        now.set(9);
        Garbage.collect();
        assertThat(memoized.apply(owner)).isSameAs(held);
        now.set(10);
        assertThat(memoized.apply(owner).number()).isEqualTo(held.number() + 1);
    }

    @Test
    void aFormThatWrapsTheResultKeepsNeitherItNorTheArgumentAlive() {
        var memoized = weakMemoize(
                this::report,
                NO_RETAINING.serializer(
                        (Report report) -> Tuple.of(new Stamped(report, 0), 1),
                        form -> Option.some(form._1().report())));

        Garbage.assertCollected(new WeakReference<>(memoized.apply(new Object()).about()));
        assertThat(memoized.resultsCount()).isEqualTo(1);
    }

    @Test
    void aCopyThatWasReadKeepsTheFormTooUntilNobodyHoldsAny() {
        var memoized = weakMemoize(
                this::report,
                NO_RETAINING.serializer(
                        (Report report) -> new StringBuilder().append(report.number()),
                        text -> Option.some(new Report("copy", Integer.parseInt(text.toString())))));
        List<Report> held = new ArrayList<>(List.of(memoized.apply(owner)));
        held.set(0, memoized.apply(owner));

        Garbage.collect();
        assertThat(memoized.apply(owner)).isEqualTo(held.get(0)).isEqualTo(new Report("copy", 1));
        held.clear();
        memoized.clearCache();
        assertThat(memoized.apply(owner).number()).isEqualTo(2);
    }

    @Test
    void aFormGoesWithTheLastResult() {
        AtomicReference<WeakReference<Object>> written = new AtomicReference<>();
        Function<Report, byte[]> write = report -> {
            byte[] form = {1};
            written.set(new WeakReference<>(form));
            return form;
        };
        var memoized = weakMemoize(this::report, NO_RETAINING.serializer(write, form -> Option.some(report(owner))));
        memoized.apply(owner);

        Garbage.assertCollected(written.get());
        assertThat(memoized.resultsCount()).isEqualTo(1);
    }

    @Test
    void theValueOfAMonoLastsWhileItIsHeldAndNoLonger() {
        var memoized = weakMemoizeMono((Object about) -> Mono.fromSupplier(() -> report(about)), NO_RETAINING);
        Report held = memoized.apply(owner).block();
        WeakReference<Object> dropped =
                new WeakReference<>(memoized.apply(new Object()).block().about());

        Garbage.assertCollected(dropped);
        assertThat(memoized.apply(owner).block()).isSameAs(held);
    }
}
