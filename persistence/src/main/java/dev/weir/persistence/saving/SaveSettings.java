package dev.weir.persistence.saving;

import dev.weir.json.stored.Schema;
import dev.weir.json.stored.StoredJson;
import dev.weir.persistence.Persistence;
import dev.weir.selectors.CacheScope;
import dev.weir.selectors.Memoize;
import dev.weir.selectors.WeakOptions;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The builder. */
public record SaveSettings<T>(Path folder, StoredJson<T> json, Schema schema) implements Persistence.Builder<T> {
    /** A mapper is far heavier than a small state, and an application may have a folder for each of its users. */
    private static final Function<Type, StoredJson<?>> UNCONFIGURED = Memoize.weakMemoize(
            type -> new StoredJson<>(type, builder -> {}),
            WeakOptions.defaults().retain(0).allowValueOnlyCalls(true).scope(CacheScope.named("dev.weir.persistence")));

    public static <T> Persistence.Builder<T> of(Path folder, Type type) {
        return new SaveSettings<>(
                Require.notNull(folder, "Persistence", "the folder"),
                Erased.cast(UNCONFIGURED.apply(type)),
                Schema.FIRST);
    }

    int schemaVersion() {
        return schema.version();
    }

    @Override
    public Persistence.Builder<T> version(int version) {
        return new SaveSettings<>(folder, json, schema.withVersion(version));
    }

    @Override
    public Persistence.Builder<T> migration(int from, UnaryOperator<JsonNode> step) {
        return new SaveSettings<>(folder, json, schema.withMigration(from, step));
    }

    @Override
    public Persistence.Builder<T> configure(Consumer<JsonMapper.Builder> settings) {
        return new SaveSettings<>(folder, json.configure(settings), schema);
    }

    @Override
    public <S> Persistence<S> openPart(Function<S, T> part, BiFunction<S, T, S> merge) {
        Require.notNull(part, "openPart", "part");
        Require.notNull(merge, "openPart", "merge");
        schema.requireConsistent();
        return new PersistencePlugin<>(TypedFolder.open(this), part, merge);
    }
}
