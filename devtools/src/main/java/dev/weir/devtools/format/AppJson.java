package dev.weir.devtools.format;

import dev.weir.json.StateJson;
import java.util.function.Consumer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** How one application's states and actions look in JSON. */
public record AppJson<S, A>(StateJson<S> states, ActionJson<A> actions, Secrets secrets) {
    public static <S, A> AppJson<S, A> of(
            StateJson<S> states,
            Class<A> actions,
            Consumer<JsonMapper.Builder> usersSettings,
            Iterable<String> secretFields) {
        Secrets secrets = new Secrets(secretFields);
        Consumer<JsonMapper.Builder> settings = usersSettings.andThen(mapper -> mapper.addModule(
                new SimpleModule("dev.weir.devtools").setSerializerModifier(new RenamedSecrets(secrets))));
        return new AppJson<>(states.configure(settings), new ActionJson<>(actions, settings, secrets), secrets);
    }

    public IncrementalSerializer<S> newSerializer() {
        return new IncrementalSerializer<>(states, secrets);
    }
}
