package dev.weir.devtools;

import static dev.weir.selectors.Selectors.createSelector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.weir.store.Store;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RedactionTest {
    private static final String SECRET = "hunter2";

    record Login(String user, String password) {}

    record Vault(
            Vector<Login> logins,
            io.vavr.collection.LinkedHashMap<String, String> headers,
            Option<io.vavr.collection.HashMap<String, String>> keys) {}

    sealed interface Action {}

    record SignIn(Login login) implements Action {}

    record Retype(String password) implements Action {}

    private static final Vault FIRST = new Vault(
            Vector.empty(),
            io.vavr.collection.LinkedHashMap.of("Accept", "text", "Authorization", SECRET),
            Option.some(io.vavr.collection.HashMap.of(SECRET, SECRET)));

    private static Vault reduce(Vault vault, Action action) {
        if (action instanceof SignIn in) {
            return new Vault(vault.logins.append(in.login), vault.headers, vault.keys);
        }
        String password = ((Retype) action).password;
        if (vault.logins.isEmpty()) {
            throw new IllegalStateException("nobody to give " + password);
        }
        return new Vault(
                vault.logins.update(0, login -> new Login(login.user, password)),
                vault.headers.put("Authorization", password),
                vault.keys.map(keys -> keys.put(password, password)));
    }

    private final TimeTravel.Builder<Vault, Action> options = TimeTravel.builder(Vault.class, Action.class);

    private static Store<Vault, Action> used(TimeTravel<Vault, Action> history) {
        Store<Vault, Action> store =
                Store.builder(FIRST, RedactionTest::reduce).plugin(history).build();
        store.dispatchAll(
                List.of(new SignIn(new Login("visible", SECRET)), new Retype(SECRET + "b"), new Retype(SECRET + "c")));
        history.reorderAfter(3, 0);
        return store;
    }

    private static Map<String, String> everythingThatLeaves(TimeTravel<Vault, Action> history, Path folder)
            throws IOException {
        Map<String, String> outputs = new LinkedHashMap<>();
        try (Store<Vault, Action> store = used(history);
                FakeServer server = new FakeServer()) {
            Tab tab = new Tab(Inspector.start(history).uri());
            for (String part : List.of("action", "state", "diff")) {
                outputs.put(
                        part,
                        Stream.of(1, 2, 3)
                                .map(id -> tab.everything(id, part, ""))
                                .collect(Collectors.joining()));
            }
            outputs.put("failure", tab.get("entry?id=3").toString());
            outputs.put("list", tab.get("history?count=9").toString());
            outputs.put("pin", tab.get("history?count=9&pin=/logins/0").toString());
            outputs.put("search", tab.get(tab.ofEntry(2, "search?text=unter")).toString());
            outputs.put("copy", tab.text(tab.ofEntry(2, "value?part=state&path=")));
            outputs.put("test", tab.text("test?from=3&to=2"));
            outputs.put("download", tab.get("export").toString() + tab.get("export-actions"));

            history.exportTo(folder.resolve("lifted.json"));
            history.exportActionsTo(folder.resolve("list.json"));
            outputs.put("lifted file", Files.readString(folder.resolve("lifted.json")));
            outputs.put("list file", Files.readString(folder.resolve("list.json")));

            ReduxDevTools.connect(history, server.uri());
            try (FakeServer.Peer monitor = server.accept()) {
                outputs.put("STATE", monitor.openMonitor().toString());
                store.dispatch(new Retype(SECRET + "d"));
                outputs.put("ACTION", monitor.expect("ACTION").toString());
                monitor.send("EXPORT", "toExport", true);
                outputs.put("EXPORT", monitor.expect("EXPORT").toString());
            }
        }
        return outputs;
    }

    @Test
    void aSecretIsAbsentFromThePageTheWireAndTheFilesAlike(@TempDir Path folder) throws IOException {
        assertThat(everythingThatLeaves(options.build(), folder).values()).allMatch(output -> output.contains(SECRET));

        Map<String, String> redacted = everythingThatLeaves(
                options.redact("password", "authorization").redact("keys").build(), folder);

        assertThat(redacted)
                .allSatisfy((where, output) -> assertThat(output).as(where).doesNotContain(SECRET));
        assertThat(redacted.get("state")).contains("visible", "[redacted]");
        assertThat(redacted.get("failure"))
                .contains("IllegalStateException", "message is hidden", "RedactionTest.reduce");
    }

    @Test
    void aFilterCannotBeUsedToGuessASecret() {
        TimeTravel<Vault, Action> history = options.redact("password").build();
        try (Store<Vault, Action> store = used(history)) {
            Tab tab = new Tab(Inspector.start(history).uri());

            assertThat(store.state().toString()).contains(SECRET);
            assertThat(tab.rows("filter=visible")).containsExactly("1");
            assertThat(tab.rows("filter=" + SECRET)).isEmpty();
            assertThat(tab.send("api/" + tab.ofEntry(1, "value?part=state&path=/logins/0/password"), request -> request)
                            .body())
                    .isEqualTo("[redacted]");
        }
    }

    @Test
    void aSelectorsValueIsHiddenJustIfItReadsAPartWithASecret() {
        TimeTravel<Vault, Action> history = options.redact("password", "keys").build();
        try (Store<Vault, Action> store =
                Store.builder(FIRST, RedactionTest::reduce).plugin(history).build()) {
            Tab tab = new Tab(Inspector.start(history).uri());
            store.select(createSelector(
                            Vault::logins, logins -> logins.map(Login::password).mkString()))
                    .subscribe();
            store.select(vault -> vault.logins.map(Login::password).mkString()).subscribe();
            store.select(Vault::keys).subscribe();
            store.select(createSelector(
                            Vault::headers,
                            headers -> headers.get("Authorization").get().length()))
                    .subscribe();
            store.dispatch(new SignIn(new Login("visible", SECRET)));
            store.dispatch(new Retype(SECRET + "123"));

            String outputs = tab.get(tab.ofEntry(2, "outputs")).toString();

            assertThat(outputs).doesNotContain(SECRET).contains("\"value\":\"10\"");
            assertThat(outputs.split("hidden", -1)).hasSize(1 + 3);
        }
    }

    record Badge(String user, String password) {}

    record Door(io.vavr.collection.HashMap<Badge, Integer> visits) {}

    @Test
    void aKeyWithASecretInItOpensWithoutShowingIt() {
        TimeTravel<Door, Integer> history =
                TimeTravel.builder(Door.class, Integer.class).redact("password").build();
        Door door =
                new Door(io.vavr.collection.HashMap.of(new Badge("ann", SECRET), 1, new Badge("ann", SECRET + 2), 2));
        try (Store<Door, Integer> store = Store.builder(door, (Door old, Integer any) -> old)
                .plugin(history)
                .build()) {
            Tab tab = new Tab(Inspector.start(history).uri());

            assertThat(store.state().toString()).contains(SECRET);
            assertThat(tab.everything(0, "state", "")).doesNotContain(SECRET);
            assertThat(tab.children(0, "state", "/visits", 0)
                            .get("children")
                            .valueStream()
                            .map(row -> tab.children(0, "state", row.get("path").asString(), 0)
                                    .get("text")
                                    .asString()))
                    .containsExactlyInAnyOrder("1", "2");
        }
    }

    @Test
    void aRedactedFileReplaysWithTheMarkerForEachSecretText(@TempDir Path folder) {
        TimeTravel<Vault, Action> history =
                options.redact("password", "Authorization").build();
        Store<Vault, Action> store = used(history);
        history.exportTo(folder.resolve("h.json"));

        history.importFrom(folder.resolve("h.json"));

        assertThat(store.state().logins()).containsExactly(new Login("visible", "[redacted]"));
        // The reducer copies the secret into a field that is not redacted, where a replay cannot make it again.
        assertThatThrownBy(() -> options.build().assertReplays(folder.resolve("h.json"), RedactionTest::reduce))
                .hasMessageContainingAll("action 2", "first at /keys/");
    }

    @Test
    void aRedactedFieldIsNotComparedInAReplay(@TempDir Path folder) {
        TimeTravel<Vault, Action> history = options.redact("password").build();
        Store.builder(FIRST, RedactionTest::reduce)
                .plugin(history)
                .build()
                .dispatch(new SignIn(new Login("visible", SECRET)));
        history.exportTo(folder.resolve("h.json"));

        assertThatCode(() -> options.build()
                        .assertReplays(
                                folder.resolve("h.json"),
                                (vault, any) -> reduce(vault, new SignIn(new Login("visible", "other")))))
                .doesNotThrowAnyException();
    }

    @Test
    void aRedactedFieldThatIsNoTextCannotBeImported(@TempDir Path folder) {
        TimeTravel<Vault, Action> history = options.redact("keys").build();
        used(history);
        history.exportTo(folder.resolve("h.json"));

        assertThatThrownBy(() -> history.importFrom(folder.resolve("h.json")))
                .hasMessageContainingAll("/keys", "redacted");
    }

    @Test
    void theTypeCannotBeRedacted() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> options.redact("Type"))
                .withMessageContaining("another name");
    }

    record Renamed(@JsonProperty("pwd") String password, String apiKey) {}

    record Pair(String value, String key) {}

    record Odd(Renamed renamed, Vector<Pair> pairs, io.vavr.collection.LinkedHashMap<String, String> map, int count) {}

    @ParameterizedTest
    @ValueSource(strings = {"unused", "key"})
    void aSecretIsFoundUnderItsJsonNameAndUnderAKeyThatChanges(String alsoHidden) {
        TimeTravel<Odd, Integer> history = TimeTravel.builder(Odd.class, Integer.class)
                .redact("password", "apiKey", alsoHidden)
                .configure(mapper ->
                        mapper.propertyNamingStrategy(tools.jackson.databind.PropertyNamingStrategies.SNAKE_CASE))
                .build();
        Odd first = new Odd(
                new Renamed(SECRET, SECRET),
                Vector.of(new Pair("bob", "user")),
                io.vavr.collection.LinkedHashMap.of("password", "old"),
                0);
        Odd second =
                new Odd(first.renamed, Vector.of(new Pair(SECRET, "password")), first.map.put("password", SECRET), 99);

        try (Store<Odd, Integer> store = Store.builder(first, (Odd old, Integer any) -> second)
                .plugin(history)
                .build()) {
            store.dispatch(1);
            Tab tab = new Tab(Inspector.start(history).uri());

            assertThat(List.of(
                            tab.everything(1, "diff", ""),
                            tab.everything(1, "state", ""),
                            tab.get("export").toString()))
                    .allSatisfy(output -> assertThat(output).contains("99").doesNotContain(SECRET));
        }
    }

    record Tokens(io.vavr.collection.HashMap<String, Object> tokens) {}

    @Test
    void anErrorDoesNotNameAKeyOfASecretMap(@TempDir Path folder) {
        TimeTravel<Tokens, Integer> history =
                TimeTravel.builder(Tokens.class, Integer.class).redact("tokens").build();
        Store.builder(new Tokens(io.vavr.collection.HashMap.of(SECRET, 1)), (Tokens old, Integer any) -> old)
                .plugin(history)
                .build();

        assertThatThrownBy(() -> history.exportTo(folder.resolve("h.json")))
                .hasMessageContaining("at /tokens")
                .hasMessageNotContaining(SECRET)
                .hasNoCause();
    }

    record Card(String number) {}

    record Flat(
            @JsonUnwrapped(prefix = "db_") Login login,
            @JsonUnwrapped Card card) {}

    @Test
    void aSecretIsFoundInARecordThatIsUnwrapped(@TempDir Path folder) {
        TimeTravel<Flat, Integer> history = TimeTravel.builder(Flat.class, Integer.class)
                .redact("password", "card")
                .build();
        Store.builder(new Flat(new Login("visible", SECRET), new Card(SECRET)), (Flat old, Integer any) -> old)
                .plugin(history)
                .build();

        history.exportTo(folder.resolve("h.json"));

        assertThat(folder.resolve("h.json")).content().contains("visible").doesNotContain(SECRET);
    }
}
