package dev.weir.devtools.format;

import dev.weir.json.StateJson;
import dev.weir.json.binding.Throwables;
import dev.weir.json.stored.StoredJson;
import dev.weir.json.text.JsonText;
import dev.weir.json.text.Viewing;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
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
        StoredJson<S> exactStates,
        StoredJson<S> shownStates,
        ActionJson<A> actions,
        Secrets secrets,
        Consumer<JsonMapper.Builder> settings) {
    /** How many times longer a text may be with its indentation. */
    private static final long INDENTATION = 4;

    public static <S, A> AppJson<S, A> of(
            Type stateType,
            StateJson<S> states,
            Class<A> actions,
            Vector<Consumer<JsonMapper.Builder>> usersSettings,
            Iterable<String> secretFields) {
        Secrets secrets = new Secrets(secretFields);
        Consumer<JsonMapper.Builder> settings = mapper -> {
            usersSettings.forEach(setting -> setting.accept(mapper));
            Throwables.recordIn(mapper);
            mapper.addModule(new SimpleModule("dev.weir.devtools").setSerializerModifier(new RenamedSecrets(secrets)));
        };
        StoredJson<S> exact = new StoredJson<>(stateType, settings);
        return new AppJson<>(
                states.configure(settings),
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
        return new IncrementalSerializer<>(exactStates, secrets);
    }

    /** The JSON of a value for a program to read, with a blank of its kind for each secret. None if it is too long. */
    public Option<String> readableText(Type declared, Object value, int mostCharacters) {
        try {
            PackedStates<Object> writer =
                    new PackedStates<>(new StoredJson<>(declared, settings), secrets.keepingKinds(), true);
            return Option.some(JsonText.compactText(
                            writer.write(value, INDENTATION * mostCharacters).root()))
                    .filter(text -> text.length() <= mostCharacters);
        } catch (UncheckedIOException tooLarge) {
            return Option.none();
        }
    }
}
