package dev.weir.examples.disk;

import dev.weir.selectors.Selector;
import dev.weir.store.StoreView;
import io.vavr.control.Option;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One part of the report. It follows a selector, and has something to print only when that has emitted. */
final class Panel<T> {
    private final AtomicInteger emissions = new AtomicInteger();
    private final AtomicReference<@Nullable T> unprinted = new AtomicReference<>();
    private final Selector<Disk, T> selector;
    private final Function<T, String> render;

    Panel(StoreView<Disk> store, Selector<Disk, T> selector, Function<T, String> render) {
        this.selector = selector;
        this.render = render;
        store.select(selector).subscribe(value -> {
            emissions.incrementAndGet();
            unprinted.set(value);
        });
    }

    /** The text for the newest value, unless it has been taken already. */
    Option<String> takeUpdate() {
        return Option.of(unprinted.getAndSet(null)).map(render);
    }

    String statistics() {
        return Text.statistics(selector.name(), selector.recomputations(), emissions.get());
    }
}
