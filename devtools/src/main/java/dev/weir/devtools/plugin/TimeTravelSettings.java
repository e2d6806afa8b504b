package dev.weir.devtools.plugin;

import dev.weir.devtools.TimeTravel;
import dev.weir.devtools.format.AppJson;
import dev.weir.devtools.format.Secrets;
import dev.weir.devtools.history.Recorder;
import dev.weir.json.StateJson;
import dev.weir.selectors.support.Require;
import io.vavr.collection.Vector;
import java.util.function.Consumer;
import tools.jackson.databind.json.JsonMapper;

/** The builder. */
public record TimeTravelSettings<S, A>(
        StateJson<S> states,
        Class<A> actions,
        String name,
        int limit,
        Vector<String> secrets,
        Consumer<JsonMapper.Builder> mapper)
        implements TimeTravel.Builder<S, A> {
    private static final int DEFAULT_LIMIT = 1000;

    public static <S, A> TimeTravel.Builder<S, A> of(StateJson<S> states, String name, Class<A> actions) {
        Require.notNull(actions, "TimeTravel", "the action class");
        return new TimeTravelSettings<>(states, actions, name, DEFAULT_LIMIT, Vector.empty(), builder -> {});
    }

    @Override
    public TimeTravel.Builder<S, A> named(String given) {
        return new TimeTravelSettings<>(states, actions, Require.name(given, "named"), limit, secrets, mapper);
    }

    @Override
    public TimeTravel.Builder<S, A> maxSize(int size) {
        return new TimeTravelSettings<>(states, actions, name, Require.atLeast(1, size, "maxSize"), secrets, mapper);
    }

    @Override
    public TimeTravel.Builder<S, A> redact(String... fields) {
        Vector<String> more = secrets.appendAll(
                Vector.of(Require.notNull(fields, "redact", "the fields")).map(Secrets::checked));
        return new TimeTravelSettings<>(states, actions, name, limit, more, mapper);
    }

    @Override
    public TimeTravel.Builder<S, A> configure(Consumer<JsonMapper.Builder> settings) {
        Require.notNull(settings, "configure", "the function");
        return new TimeTravelSettings<>(states, actions, name, limit, secrets, mapper.andThen(settings));
    }

    @Override
    public TimeTravel<S, A> build() {
        return new TimeTravelPlugin<>(
                new RecordedStore<>(name, new Recorder<>(limit), AppJson.of(states, actions, mapper, secrets)));
    }
}
