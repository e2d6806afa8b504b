package dev.weir.spring;

import dev.weir.query.QueryCache;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.scheduler.Scheduler;

/** The meters of the request caches. A cache does not say when a query is declared, so this looks for new ones now and then. */
final class QueryMeters implements MeterBinder, AutoCloseable {
    static final Duration LOOK_EVERY = Duration.ofSeconds(10);

    private final WeirBeans beans;
    private final Scheduler timer;
    private final Disposable.Composite looking = Disposables.composite();

    QueryMeters(WeirBeans beans, Scheduler timer) {
        this.beans = beans;
        this.timer = timer;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        beans.watch(QueryCache.class, (name, cache) -> {
            OfCache meters = new OfCache(registry, name, cache);
            meters.look();
            long millis = LOOK_EVERY.toMillis();
            looking.add(timer.schedulePeriodically(meters::look, millis, millis, TimeUnit.MILLISECONDS));
        });
    }

    @Override
    public void close() {
        looking.dispose();
    }

    private static final class OfCache {
        private final MeterRegistry registry;
        private final String name;
        private final QueryCache cache;
        private final ByTag<String> queries = new ByTag<>(this::register);

        OfCache(MeterRegistry registry, String name, QueryCache cache) {
            this.registry = registry;
            this.name = name;
            this.cache = cache;
        }

        void look() {
            cache.stats().keySet().forEach(queries::get);
        }

        private String register(String query) {
            count("weir.cache.hits", "The reads that the cache answered", query, QueryCache.Stats::hits);
            count("weir.cache.misses", "The reads that waited for a fetch", query, QueryCache.Stats::misses);
            count("weir.cache.fetches", "The calls of the fetch function", query, QueryCache.Stats::fetches);
            count("weir.cache.failures", "The fetches that failed", query, QueryCache.Stats::failures);
            return query;
        }

        private void count(String meter, String description, String tag, ToLongFunction<QueryCache.Stats> figure) {
            FunctionCounter.builder(
                            meter,
                            cache,
                            same -> same.stats().entrySet().stream()
                                    .filter(query ->
                                            queries.tagOf(query.getKey()).equals(tag))
                                    .mapToLong(query -> figure.applyAsLong(query.getValue()))
                                    .sum())
                    .description(description)
                    .tags("cache", name, "query", tag)
                    .register(registry);
        }
    }
}
