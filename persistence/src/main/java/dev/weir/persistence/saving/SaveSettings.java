package dev.weir.persistence.saving;

import dev.weir.json.stored.StoredJson;
import dev.weir.persistence.Persistence;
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
public record SaveSettings<T>(
        Path folder,
        StoredJson<T> json,
        int schemaVersion,
        io.vavr.collection.Map<Integer, UnaryOperator<JsonNode>> migrations)
        implements Persistence.Builder<T> {

    public static <T> Persistence.Builder<T> of(Path folder, Type type) {
        return new SaveSettings<>(
                Require.notNull(folder, "Persistence", "the folder"),
                new StoredJson<>(type, builder -> {}),
                1,
                io.vavr.collection.HashMap.empty());
    }

    @Override
    public Persistence.Builder<T> version(int version) {
        return new SaveSettings<>(folder, json, Require.atLeast(1, version, "version"), migrations);
    }

    @Override
    public Persistence.Builder<T> migration(int from, UnaryOperator<JsonNode> step) {
        if (migrations.containsKey(Require.atLeast(1, from, "migration"))) {
            throw new IllegalArgumentException(
                    "migration: there already is one from version " + from + ". Give each version one.");
        }
        return new SaveSettings<>(
                folder, json, schemaVersion, migrations.put(from, Require.notNull(step, "migration", "the step")));
    }

    @Override
    public Persistence.Builder<T> configure(Consumer<JsonMapper.Builder> settings) {
        return new SaveSettings<>(folder, json.configure(settings), schemaVersion, migrations);
    }

    @Override
    public <S> Persistence<S> openPart(Function<S, T> part, BiFunction<S, T, S> merge) {
        Require.notNull(part, "openPart", "part");
        Require.notNull(merge, "openPart", "merge");
        migrations.keySet().max().filter(last -> last >= schemaVersion).forEach(last -> {
            throw new IllegalArgumentException(
                    "open: the migration from version " + last + " leads past the current version, " + schemaVersion
                            + ". Number each migration by the version that it starts from, or raise the version.");
        });
        return new PersistencePlugin<>(TypedFolder.open(this), part, merge);
    }
}
