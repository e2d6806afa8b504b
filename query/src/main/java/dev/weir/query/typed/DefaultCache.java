package dev.weir.query.typed;

import dev.weir.query.CacheOptions;
import dev.weir.query.EntityType;
import dev.weir.query.PagedQuery;
import dev.weir.query.PagedQuery.Page;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import dev.weir.query.QueryCache.Denormalizer;
import dev.weir.query.QueryCache.Edits;
import dev.weir.query.QueryCache.Normalizer;
import dev.weir.query.QueryCache.Stats;
import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.CacheSettings.Level;
import dev.weir.query.content.Region;
import dev.weir.query.content.Request;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import dev.weir.query.engine.Engine;
import dev.weir.query.engine.Mutation;
import dev.weir.query.engine.Partition;
import dev.weir.query.engine.Probe;
import dev.weir.query.inspection.CacheProbe;
import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** A cache, or the view of one of its partitions. */
public final class DefaultCache implements QueryCache, CacheProbe.Provider {
    private final Declarations declarations;
    private final Scope scope;
    private final Engine engine;

    private DefaultCache(Declarations declarations, Scope scope) {
        this.declarations = declarations;
        this.scope = scope;
        this.engine = scope.engine();
    }

    public static QueryCache create(CacheOptions<Object, Object> defaults, InstantSource clock) {
        CacheSettings<Object, Object> settings = CacheSettings.of(defaults, "QueryCache.create", Level.CACHE);
        Engine engine = new Engine(clock, settings.partitioning());
        return new DefaultCache(new Declarations(engine, settings), new Scope(engine, null));
    }

    @Override
    public <K, V> EntityType<K, V> entityType(
            String name, Function<? super V, ? extends K> idOf, CacheOptions<? super K, ? super V> options) {
        Require.notNull(idOf, "entityType", "the id function");
        return new DefaultType<K, V>(scope, declarations.type(name, options), idOf);
    }

    @Override
    public <P, K, V> Query<P, Seq<V>> listQuery(
            String name,
            EntityType<K, V> type,
            Function<? super P, ? extends Mono<? extends Iterable<? extends V>>> fetch,
            CacheOptions<? super P, ? super Seq<V>> options) {
        DefaultType<K, V> own = DefaultType.of(type, engine);
        Declarations.Form<Iterable<V>, Seq<K>, Seq<V>> form = new Declarations.Form<>(
                (list, out) -> out.addAll(own, list), (ids, in) -> Option.some(in.getAll(own, ids)));
        return plain(declarations.query("listQuery", name, fetch, options), null, fetch, form);
    }

    @Override
    public <P, K, V> Query<P, Entities<K, V>> tableQuery(
            String name,
            EntityType<K, V> type,
            Function<? super P, ? extends Mono<? extends Iterable<? extends V>>> fetch,
            CacheOptions<? super P, ? super Entities<K, V>> options) {
        DefaultType<K, V> own = DefaultType.of(type, engine);
        // A fetch gives rows, and a put gives a table.
        Declarations.Form<Iterable<V>, Seq<K>, Entities<K, V>> form = new Declarations.Form<>(
                (rows, out) ->
                        out.addAll(own, rows instanceof Entities<?, ?> table ? Erased.cast(table.values()) : rows),
                (ids, in) -> Option.some(((Renderer.WithTables) in).getTable(own, ids)));
        return plain(declarations.query("tableQuery", name, fetch, options), null, fetch, form);
    }

    @Override
    public <K, V> Query<K, V> entityQuery(
            String name,
            EntityType<K, V> type,
            Function<? super K, ? extends Mono<? extends V>> fetch,
            CacheOptions<? super K, ? super V> options) {
        DefaultType<K, V> own = DefaultType.of(type, engine);
        return plain(declarations.query("entityQuery", name, fetch, options), own.region, fetch, oneOf(own));
    }

    @Override
    public <K, V> Query<K, V> batchQuery(
            String name,
            EntityType<K, V> type,
            Function<? super List<K>, ? extends Mono<? extends Iterable<? extends V>>> fetch,
            CacheOptions<? super K, ? super V> options) {
        DefaultType<K, V> own = DefaultType.of(type, engine);
        Declarations.Draft draft = declarations.query("batchQuery", name, fetch, options, Level.BATCH_QUERY);
        Batcher<K, V> batcher = new Batcher<>(engine, draft.region, own, ids -> draft.call(() -> fetch.apply(ids)));
        return new DefaultQuery<>(scope, draft.declare(own.region, null, batcher::lookUp, oneOf(own)));
    }

    private static <K, V> Declarations.Form<V, K, V> oneOf(EntityType<K, V> type) {
        return new Declarations.Form<>((entity, out) -> out.add(type, entity), (id, in) -> in.get(type, id));
    }

    @Override
    public <P, K, V, C> PagedQuery<P, V, C> pagedQuery(
            String name,
            EntityType<K, V> type,
            C firstCursor,
            BiFunction<? super P, ? super C, ? extends Mono<Page<V, C>>> fetch,
            CacheOptions<? super P, ? super Page<V, C>> options) {
        DefaultType<K, V> own = DefaultType.of(type, engine);
        Declarations.Draft draft = declarations.query("pagedQuery", name, fetch, options);
        Pages<P, V, C> pages = new Pages<>(
                Require.notNull(firstCursor, "pagedQuery", "the first cursor"),
                (parameter, cursor) -> draft.call(() -> fetch.apply(parameter, cursor)));
        Declarations.Form<Page<V, C>, Page<K, C>, Page<V, C>> form = new Declarations.Form<>(
                (page, out) -> new Page<>(out.addAll(own, page.items()).distinct(), page.next()),
                (ids, in) -> Option.some(new Page<>(in.getAll(own, ids.items()), ids.next())));
        return new DefaultPagedQuery<>(scope, draft.declare(null, pages, pages::fetch, form));
    }

    @Override
    public <P, R, N> Query<P, R> query(
            String name,
            Function<? super P, ? extends Mono<R>> fetch,
            BiFunction<R, Normalizer, N> normalize,
            BiFunction<N, Denormalizer, R> denormalize,
            CacheOptions<? super P, ? super R> options) {
        Require.notNull(denormalize, "query", "denormalize");
        Declarations.Form<R, N, R> form = new Declarations.Form<>(
                Require.notNull(normalize, "query", "normalize"),
                (skeleton, in) -> Option.some(
                        Require.notNull(denormalize.apply(skeleton, in), "query", "what denormalize returned")));
        return plain(declarations.query("query", name, fetch, options), null, fetch, form);
    }

    /** A query that calls its function once for each fetch. */
    private <P, R> Query<P, R> plain(
            Declarations.Draft draft,
            @Nullable Region type,
            Function<? super P, ? extends Mono<?>> fetch,
            Declarations.Form<?, ?, R> form) {
        Function<Source.Plan, Mono<?>> call = plan -> draft.call(() -> fetch.apply(Erased.<P>cast(plan.parameter())));
        return new DefaultQuery<>(scope, draft.declare(type, null, call, form));
    }

    @Override
    public <T> Mono<T> mutate(Mono<T> request, Consumer<Edits> optimistic) {
        return run(request, optimistic, null);
    }

    @Override
    public <T> Mono<T> mutate(Mono<T> request, Consumer<Edits> optimistic, BiConsumer<? super T, Edits> confirmed) {
        Require.notNull(confirmed, "mutate", "confirmed");
        return run(
                request,
                optimistic,
                (key, value) -> EditCollector.collect(engine, key, edits -> confirmed.accept(value, edits)));
    }

    private <T> Mono<T> run(
            Mono<T> request, Consumer<Edits> optimistic, @Nullable BiFunction<Slot, T, Mutation.Changes> confirmed) {
        Require.notNull(request, "mutate", "the request");
        Require.notNull(optimistic, "mutate", "optimistic");
        return scope.bind(
                Mutation.run(engine, request, key -> EditCollector.collect(engine, key, optimistic), confirmed));
    }

    @Override
    public void invalidateTags(Object... tags) {
        List<Slot> slots = Request.tagsOf(tags, "invalidateTags");
        scope.runEverywhere("invalidateTags", (partition, step) -> partition.invalidateTags(slots, step));
    }

    @Override
    public void invalidateAll() {
        scope.runEverywhere(
                "invalidateAll",
                (partition, step) ->
                        declarations.queries().forEach(query -> partition.invalidateAll(query.region(), step)));
    }

    @Override
    public void clear() {
        scope.runEverywhere("clear", Partition::clear);
    }

    @Override
    public QueryCache in(Object partition) {
        return new DefaultCache(declarations, scope.in(partition));
    }

    @Override
    public Map<String, Stats> stats() {
        Map<String, Stats> stats = new TreeMap<>();
        declarations
                .queries()
                .forEach(
                        query -> stats.put(query.region().name, query.counters().snapshot()));
        return Collections.unmodifiableMap(stats);
    }

    @Override
    public CacheProbe probe() {
        return new Probe(engine, scope.partition());
    }

    @Override
    public void close() {
        if (scope.partition() == null) {
            engine.close();
        }
    }
}
