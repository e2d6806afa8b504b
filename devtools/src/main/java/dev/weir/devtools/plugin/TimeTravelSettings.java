package dev.weir.devtools.plugin;

import dev.weir.devtools.TimeTravel;
import dev.weir.devtools.activity.Activity;
import dev.weir.devtools.format.AppJson;
import dev.weir.devtools.history.Recorder;
import dev.weir.json.StateJson;
import dev.weir.json.text.StateTypes;
import dev.weir.selectors.support.Require;
import io.vavr.Lazy;
import io.vavr.collection.Vector;
import java.lang.reflect.Type;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** The builder. Unless it is given settings for Jackson, it loads none of its classes. */
public record TimeTravelSettings<S, A>(
        States<S> states,
        Class<A> actions,
        String name,
        int limit,
        Vector<String> secrets,
        Vector<Consumer<JsonMapper.Builder>> mapper)
        implements TimeTravel.Builder<S, A> {
    private static final int DEFAULT_LIMIT = 1000;

    /** The state's type, and how to get its JSON once a tool asks. */
    public record States<S>(Type type, Supplier<StateJson<S>> json) {}

    public static <S, A> TimeTravel.Builder<S, A> of(Class<S> state, Class<A> actions) {
        StateTypes.requireComplete(state);
        return of(new States<>(state, () -> StateJson.of(state)), state.getSimpleName(), actions);
    }

    public static <S, A> TimeTravel.Builder<S, A> ofGeneric(TypeReference<S> state, Class<A> actions) {
        Require.notNull(state, "StateJson.of", "the type");
        return of(new States<>(state.getType(), () -> StateJson.of(state)), "Store", actions);
    }

    private static <S, A> TimeTravel.Builder<S, A> of(States<S> states, String name, Class<A> actions) {
        Require.notNull(actions, "TimeTravel", "the action class");
        return new TimeTravelSettings<>(states, actions, name, DEFAULT_LIMIT, Vector.empty(), Vector.empty());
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
                Vector.of(Require.notNull(fields, "redact", "the fields")).map(TimeTravelSettings::checkedSecret));
        return new TimeTravelSettings<>(states, actions, name, limit, more, mapper);
    }

    private static String checkedSecret(String field) {
        if (Require.name(field, "redact").equalsIgnoreCase("type")) {
            throw new IllegalArgumentException(
                    "redact: \"type\" names the class of every action. Give the secret field another name.");
        }
        return field;
    }

    @Override
    public TimeTravel.Builder<S, A> configure(Consumer<JsonMapper.Builder> settings) {
        Require.notNull(settings, "configure", "the function");
        return new TimeTravelSettings<>(states, actions, name, limit, secrets, mapper.append(settings));
    }

    @Override
    public TimeTravel<S, A> build() {
        Recorder<S, A> recorder = new Recorder<>(limit);
        RecordedStore<S, A> recorded = new RecordedStore<>(
                name,
                states.type,
                actions,
                recorder,
                new Activity<>(recorder),
                new CopyOnWriteArraySet<>(),
                Lazy.of(() -> AppJson.of(states.type, states.json.get(), actions, mapper, secrets)));
        if (!mapper.isEmpty()) {
            // The user's settings are promised to run now.
            recorded.appJson();
        }
        return new TimeTravelPlugin<>(recorded);
    }
}
