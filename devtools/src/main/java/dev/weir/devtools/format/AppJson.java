package dev.weir.devtools.format;

import dev.weir.json.StateJson;
import dev.weir.json.text.Viewing;
import io.vavr.collection.Vector;
import java.util.function.Consumer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/**
 * How one application's states and actions look in JSON.
 *
 * @param shownStates for the page and the monitor, which also get a value that would not come back exactly
 * @param settings the user's, and what finds secrets under their names in JSON
 */
public record AppJson<S, A>(
        StateJson<S> states,
        StateJson<S> shownStates,
        ActionJson<A> actions,
        Secrets secrets,
        Consumer<JsonMapper.Builder> settings) {
    public static <S, A> AppJson<S, A> of(
            StateJson<S> states,
            Class<A> actions,
            Vector<Consumer<JsonMapper.Builder>> usersSettings,
            Iterable<String> secretFields) {
        Secrets secrets = new Secrets(secretFields);
        Consumer<JsonMapper.Builder> settings = mapper -> {
            usersSettings.forEach(setting -> setting.accept(mapper));
            mapper.addModule(new SimpleModule("dev.weir.devtools").setSerializerModifier(new RenamedSecrets(secrets)));
        };
        StateJson<S> exact = states.configure(settings);
        return new AppJson<>(
                exact,
                exact.configure(Viewing::setOn),
                new ActionJson<>(actions, settings, secrets),
                secrets,
                settings);
    }

    /** For showing. */
    public IncrementalSerializer<S> newSerializer() {
        return new IncrementalSerializer<>(shownStates, secrets);
    }

    IncrementalSerializer<S> newExactSerializer() {
        return new IncrementalSerializer<>(states, secrets);
    }
}
