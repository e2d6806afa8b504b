package dev.weir.query.engine;

import dev.weir.query.CacheOptions;
import dev.weir.query.EntityType;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import dev.weir.query.content.CacheRegion;
import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.Source;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.time.InstantSource;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Declares a cache's types and queries. */
public final class DefaultCache implements QueryCache {
    private static final CacheSettings<Object, Object> ENTITY_DEFAULTS = CacheSettings.NONE.maxSize(50_000);
    private static final CacheSettings<Object, Object> REQUEST_DEFAULTS = CacheSettings.NONE.maxSize(10_000);

    private final ConcurrentMap<String, DefaultType<?, ?>> types = new ConcurrentHashMap<>();
    private final ConcurrentMap<String, DefaultQuery<?, ?>> queries = new ConcurrentHashMap<>();
    private final CacheSettings<Object, Object> defaults;
    private final Engine engine;

    public DefaultCache(CacheOptions<Object, Object> defaults, InstantSource clock) {
        this.defaults = CacheSettings.of(defaults, "QueryCache.create");
        this.engine = new Engine(clock);
    }

    @Override
    public <K, V> EntityType<K, V> entityType(
            String name, Function<? super V, ? extends K> idOf, CacheOptions<? super K, ? super V> options) {
        Require.notNull(idOf, "entityType", "the id function");
        CacheRegion region = region("entityType", name, options, ENTITY_DEFAULTS);
        return declared(types, name, new DefaultType<K, V>(engine, region, idOf));
    }

    @Override
    public <P, K, V> Query<P, Seq<V>> listQuery(
            String name,
            EntityType<K, V> type,
            Function<? super P, ? extends Mono<? extends Iterable<? extends V>>> fetch,
            CacheOptions<? super P, ? super Seq<V>> options) {
        DefaultType<K, V> own = DefaultType.of(type, engine);
        return this.<P, Seq<V>, Iterable<V>, Seq<K>>declare(
                region("listQuery", name, options, REQUEST_DEFAULTS),
                null,
                fetch,
                (list, out) -> out.addAll(own, list),
                (ids, in) -> Option.some(in.getAll(own, ids)));
    }

    @Override
    public <K, V> Query<K, V> entityQuery(
            String name,
            EntityType<K, V> type,
            Function<? super K, ? extends Mono<? extends V>> fetch,
            CacheOptions<? super K, ? super V> options) {
        DefaultType<K, V> own = DefaultType.of(type, engine);
        return this.<K, V, V, K>declare(
                region("entityQuery", name, options, REQUEST_DEFAULTS),
                own.region,
                fetch,
                (entity, out) -> out.add(own, entity),
                (id, in) -> in.get(own, id));
    }

    @Override
    public <P, R, N> Query<P, R> query(
            String name,
            Function<? super P, ? extends Mono<R>> fetch,
            BiFunction<R, Normalizer, N> normalize,
            BiFunction<N, Denormalizer, R> denormalize,
            CacheOptions<? super P, ? super R> options) {
        Require.notNull(denormalize, "query", "denormalize");
        return this.<P, R, R, N>declare(
                region("query", name, options, REQUEST_DEFAULTS),
                null,
                fetch,
                Require.notNull(normalize, "query", "normalize"),
                (skeleton, in) -> Option.some(
                        Require.notNull(denormalize.apply(skeleton, in), "query", "what denormalize returned")));
    }

    /** {@code F} is what the fetch gives, and {@code N} is what the request keeps. */
    private <P, R, F, N> Query<P, R> declare(
            CacheRegion region,
            @Nullable CacheRegion type,
            Function<? super P, ? extends Mono<?>> fetch,
            BiFunction<F, Normalizer, N> normalize,
            BiFunction<N, Denormalizer, Option<R>> denormalize) {
        String query = "query '" + region.name + "'";
        Require.notNull(fetch, query, "the fetch function");
        Source source = new Source(
                region,
                type,
                parameter -> Mono.defer(() ->
                        Require.notNull(fetch.apply(Erased.<P>cast(parameter)), query, "the fetch function's Mono")),
                fetched -> Normalization.normalize(engine, Erased.<F>cast(fetched), normalize),
                resolved -> Option.narrow(Normalization.denormalize(engine, resolved, denormalize)));
        return declared(queries, region.name, new DefaultQuery<P, R>(engine, source));
    }

    private CacheRegion region(
            String operation, String name, CacheOptions<?, ?> options, CacheSettings<Object, Object> builtIn) {
        return new CacheRegion(
                Require.name(name, operation),
                CacheSettings.of(options, operation).orElse(defaults).orElse(builtIn));
    }

    private static <T> T declared(ConcurrentMap<String, ? super T> all, String name, T added) {
        if (all.putIfAbsent(name, added) != null) {
            throw new IllegalArgumentException(
                    added + ": the name is taken. Declare each once, and keep it in a field.");
        }
        return added;
    }

    @Override
    public <T> Mono<T> mutate(Mono<T> request, Consumer<Edits> optimistic) {
        return Mutation.run(
                engine,
                Require.notNull(request, "mutate", "the request"),
                Require.notNull(optimistic, "mutate", "optimistic"),
                null);
    }

    @Override
    public <T> Mono<T> mutate(Mono<T> request, Consumer<Edits> optimistic, BiConsumer<? super T, Edits> confirmed) {
        return Mutation.run(
                engine,
                Require.notNull(request, "mutate", "the request"),
                Require.notNull(optimistic, "mutate", "optimistic"),
                Require.notNull(confirmed, "mutate", "confirmed"));
    }

    @Override
    public void invalidateAll() {
        engine.run("invalidateAll", step -> queries.values().forEach(query -> query.invalidateAll(step)));
    }

    @Override
    public void clear() {
        engine.run("clear", step -> {
            queries.values().forEach(query -> query.invalidateAll(step));
            types.values().forEach(type -> engine.entities.clear(type.region, engine.tick(), step));
        });
    }

    @Override
    public void close() {
        engine.close();
    }
}
