package dev.weir.query.engine;

import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import io.vavr.control.Option;
import java.util.LinkedHashMap;
import java.util.Map;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.MonoSink;

/** One subscription to a fetcher, and the callers who wait for it. The cache's lock guards it. */
final class Fetch {
    /** Each with the tick at which it joined. */
    final Map<MonoSink<Option<Source.Resolved>>, Long> callers = new LinkedHashMap<>();

    final Disposable.Swap subscription = Disposables.swap();
    final Source source;
    final Slot request;
    final CacheSettings<Object, Object> options;
    final long startedAt;

    Fetch(Source source, Slot request, CacheSettings<Object, Object> options, long startedAt) {
        this.source = source;
        this.request = request;
        this.options = options;
        this.startedAt = startedAt;
    }
}
