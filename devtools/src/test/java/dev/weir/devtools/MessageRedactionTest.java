package dev.weir.devtools;

import static dev.weir.selectors.Selectors.createCachedSelector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.weir.selectors.CachePolicy;
import dev.weir.store.Loadable;
import dev.weir.store.Overlap;
import dev.weir.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Mono;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** Which messages of exceptions show once something is redacted. */
class MessageRedactionTest {
    private static final String SECRET = "hunter2";

    record Account(Loadable<String> name, String error) {}

    sealed interface Action {}

    record Load(boolean fails) implements Action {}

    record Loaded(Loadable<String> name) implements Action {}

    private static Account reduce(Account old, Action action) {
        return action instanceof Loaded loaded ? new Account(old.name.followedBy(loaded.name), old.error) : old;
    }

    private static Store<Account, Action> used(TimeTravel<Account, Action> history) {
        return Store.builder(new Account(Loadable.idle(), "my own words"), MessageRedactionTest::reduce)
                .plugin(history)
                .effect(
                        Load.class,
                        Overlap.QUEUE,
                        (load, account) -> Loadable.track(
                                () -> load.fails ? Mono.error(new IllegalStateException(SECRET)) : Mono.just("Ann"),
                                Loaded::new))
                .build();
    }

    static Stream<Consumer<JsonMapper.Builder>> settings() {
        return Stream.of(
                mapper -> {},
                mapper -> mapper.propertyNamingStrategy(PropertyNamingStrategies.UPPER_CAMEL_CASE),
                mapper -> mapper.changeDefaultPropertyInclusion(
                        usual -> usual.withValueInclusion(JsonInclude.Include.NON_ABSENT)));
    }

    private static List<String> everythingThatLeaves(TimeTravel<Account, Action> history) throws IOException {
        try (Store<Account, Action> store = used(history);
                FakeServer server = new FakeServer()) {
            Tab tab = new Tab(Inspector.start(history).uri());
            store.select(account -> account.name.error().getOrElse("")).subscribe();
            store.dispatchAll(List.of(new Load(true)));
            store.dispatch(new Load(false));
            store.dispatch(new Load(true));
            ReduxDevTools.connect(history, server.uri());
            try (FakeServer.Peer monitor = server.accept()) {
                return List.of(
                        tab.everything(3, "action", ""),
                        tab.everything(3, "state", ""),
                        tab.everything(3, "diff", ""),
                        tab.everything(5, "diff", ""),
                        tab.text("history?count=20"),
                        tab.text("history?count=20&pin=/name") + tab.text("history?count=20&pin=/Name"),
                        tab.text(tab.ofEntry(3, "search?text=unter")),
                        tab.text(tab.ofEntry(3, "outputs")),
                        tab.text(tab.ofEntry(3, "value?part=state&path=")),
                        tab.text("test?from=3&to=3"),
                        tab.text("test?from=5&to=6"),
                        tab.text("export"),
                        tab.text("export-actions"),
                        monitor.openMonitor().toString());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("settings")
    void aLoadablesErrorIsHiddenEverywhere(Consumer<JsonMapper.Builder> settings) throws IOException {
        var options = TimeTravel.builder(Account.class, Action.class).configure(settings);

        assertThat(everythingThatLeaves(options.build())).allMatch(output -> output.contains(SECRET));
        List<String> redacted = everythingThatLeaves(options.redact("token").build());
        assertThat(redacted).noneMatch(output -> output.contains(SECRET));
        assertThat(redacted.get(1)).contains("FAILED", "my own words");
    }

    @Test
    void aFileHasTheMarkerJustWhereThereWasAnError(@TempDir Path folder) {
        TimeTravel<Account, Action> history =
                TimeTravel.builder(Account.class, Action.class).redact("token").build();
        try (Store<Account, Action> store = used(history)) {
            IntStream.range(0, 2).forEach(i -> store.dispatch(new Load(i == 0)));
            history.exportTo(folder.resolve("h.json"));
            history.assertReplays(folder.resolve("h.json"), MessageRedactionTest::reduce);
            history.importFrom(folder.resolve("h.json"));

            assertThat(store.state().name).isEqualTo(Loadable.done("Ann"));
            history.jumpTo(3);
            assertThat(store.state().name).isEqualTo(Loadable.failed("[redacted]"));
        }
    }

    record Flat(@JsonUnwrapped(prefix = "my_") Loadable<String> name, int count) {}

    @Test
    void soIsThatOfOneWhichIsUnwrapped() {
        TimeTravel<Flat, Integer> history =
                TimeTravel.builder(Flat.class, Integer.class).redact("token").build();
        try (Store<Flat, Integer> store = Store.builder(
                        new Flat(Loadable.failed(SECRET), 1), (Flat old, Integer any) -> old)
                .plugin(history)
                .build()) {
            assertThat(store.state().toString()).contains(SECRET);
            assertThat(new Tab(Inspector.start(history).uri()).everything(0, "state", ""))
                    .contains("FAILED")
                    .doesNotContain(SECRET);
        }
    }

    @Test
    void weirsOwnMessagesShowUnlessTheyQuoteAKey() {
        TimeTravel<String, Integer> history =
                TimeTravel.builder(String.class, Integer.class).redact("token").build();
        var picky = createCachedSelector((String all, String key) -> key, key -> key)
                .cache(CachePolicy.unbounded().validKeys(key -> false));
        try (Store<String, Integer> store = Store.builder(
                        "", (String old, Integer action) -> action == 1 ? null : picky.apply(old, SECRET))
                .plugin(history)
                .build()) {
            Tab tab = new Tab(Inspector.start(history).uri());
            assertThatThrownBy(() -> store.dispatch(1)).isInstanceOf(NullPointerException.class);
            assertThatThrownBy(() -> store.dispatch(2)).hasMessageContaining(SECRET);

            assertThat(tab.rows("", "failure").toString())
                    .containsSubsequence("returned null", "IllegalArgumentException (message hidden)");
        }
    }
}
