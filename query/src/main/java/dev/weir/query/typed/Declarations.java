package dev.weir.query.typed;

import dev.weir.query.CacheOptions;
import dev.weir.query.QueryCache.Denormalizer;
import dev.weir.query.QueryCache.Normalizer;
import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheSettings.Level;
import dev.weir.query.content.Counters;
import dev.weir.query.content.Region;
import dev.weir.query.content.Source;
import dev.weir.query.engine.Engine;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Makes the types and the queries of one cache, and keeps their names apart. */
final class Declarations {
    private static final CacheSettings<Object, Object> ENTITY_DEFAULTS = CacheSettings.NONE.maxSize(50_000);
    private static final CacheSettings<Object, Object> REQUEST_DEFAULTS =
            CacheSettings.NONE.maxSize(10_000).batch(100, Duration.ofMillis(5));

    private final ConcurrentMap<String, Region> types = new ConcurrentHashMap<>();
    private final ConcurrentMap<String, Source> queries = new ConcurrentHashMap<>();
    private final CacheSettings<Object, Object> defaults;
    private final Engine engine;

    /**
     * How a query's responses are taken apart and put together.
     *
     * @param <F> what the fetch gives
     * @param <N> what the request keeps
     */
    record Form<F, N, R>(BiFunction<F, Normalizer, N> normalize, BiFunction<N, Denormalizer, Option<R>> denormalize) {}

    /** A query that is being declared. */
    final class Draft {
        final Region region;

        private final Counters counters = new Counters();
        private final String description;

        private Draft(Region region) {
            this.region = region;
            this.description = "query '" + region.name + "'";
        }

        /** One call of the user's fetch function, for each subscriber. */
        <T> Mono<T> call(Supplier<? extends @Nullable Mono<? extends T>> fetch) {
            return Mono.<T>defer(() -> {
                        counters.fetches.increment();
                        return Require.notNull(fetch.get(), description, "the fetch function's Mono");
                    })
                    .doOnError(failure -> counters.failures.increment());
        }

        <F, N, R> Source declare(
                @Nullable Region type,
                Source.@Nullable Paging paging,
                Function<Source.Plan, Mono<?>> fetch,
                Form<F, N, R> form) {
            Source source = new Source(
                    region,
                    type,
                    paging,
                    Erased.cast(fetch),
                    fetched -> Normalization.normalize(engine, Erased.<F>cast(fetched), form.normalize),
                    loan -> new Renderer<>(engine, form.denormalize, loan),
                    counters);
            requireNew(queries.putIfAbsent(region.name, source), description);
            return source;
        }
    }

    Declarations(Engine engine, CacheSettings<Object, Object> defaults) {
        this.engine = engine;
        this.defaults = defaults;
    }

    Region type(String name, CacheOptions<?, ?> options) {
        Region region = region("entityType", name, options, Level.TYPE, ENTITY_DEFAULTS);
        requireNew(types.putIfAbsent(name, region), "entity type '" + name + "'");
        return region;
    }

    Draft query(String operation, String name, @Nullable Object fetch, CacheOptions<?, ?> options) {
        return query(operation, name, fetch, options, Level.QUERY);
    }

    Draft query(String operation, String name, @Nullable Object fetch, CacheOptions<?, ?> options, Level level) {
        Draft draft = new Draft(region(operation, name, options, level, REQUEST_DEFAULTS));
        Require.notNull(fetch, draft.description, "the fetch function");
        return draft;
    }

    private Region region(
            String operation,
            String name,
            CacheOptions<?, ?> options,
            Level level,
            CacheSettings<Object, Object> builtIn) {
        return new Region(
                level == Level.TYPE ? Region.Kind.ENTITIES : Region.Kind.REQUESTS,
                Require.name(name, operation),
                CacheSettings.of(options, operation, level),
                defaults.orElse(builtIn));
    }

    private static void requireNew(@Nullable Object earlier, String description) {
        if (earlier != null) {
            throw new IllegalArgumentException(
                    description + ": the name is taken. Declare each once, and keep it in a field.");
        }
    }

    Collection<Source> queries() {
        return queries.values();
    }
}
