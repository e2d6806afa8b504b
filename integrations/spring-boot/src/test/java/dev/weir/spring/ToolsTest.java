package dev.weir.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.devtools.TimeTravel;
import dev.weir.persistence.Persistence;
import dev.weir.query.QueryCache;
import dev.weir.selectors.CachedSelector;
import dev.weir.selectors.Selectors;
import dev.weir.selectors.support.Erased;
import dev.weir.spring.Notes.Edit;
import dev.weir.spring.Notes.Retitle;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Overlap;
import dev.weir.store.Store;
import dev.weir.store.StoreView;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.ConnectException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.micrometer.metrics.autoconfigure.MetricsAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.scheduler.VirtualTimeScheduler;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ToolsTest {
    private final MeterRegistry meters = new SimpleMeterRegistry();

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(WeirAutoConfiguration.class, MetricsAutoConfiguration.class))
            .withBean(MeterRegistry.class, () -> meters);

    @TempDir
    Path folder;

    private final PrintStream console = System.out;
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    @BeforeEach
    void listenToTheLogAndTheConsole() {
        LoggingSystem.get(getClass().getClassLoader()).setLogLevel("dev.weir", LogLevel.INFO);
        System.setOut(new PrintStream(output, true, UTF_8));
    }

    @AfterEach
    void restoreTheConsole() {
        System.setOut(console);
    }

    private double gauge(String name) {
        return meters.get(name).gauge().value();
    }

    private long actions(String action, String outcome) {
        return meters.get("weir.actions")
                .tags("store", "notes", "action", action, "outcome", outcome)
                .timer()
                .count();
    }

    private static Store<Notes, Edit> recorded() {
        return Notes.store().plugin(TimeTravel.of(Notes.class, Edit.class)).build();
    }

    private static String fetch(String link) throws IOException {
        try (InputStream page = URI.create(link).toURL().openStream()) {
            return new String(page.readAllBytes(), UTF_8);
        }
    }

    @Test
    void metersFollowActionsTheBacklogStreamsAndEffects() {
        Queue<Runnable> deliveries = new ArrayDeque<>();
        Store<Notes, Edit> store = Notes.store()
                .effect("check", Retitle.class, Overlap.LATEST, (action, state) -> Mono.never())
                .deliverOn(Schedulers.fromExecutor(deliveries::add))
                .build();
        runner.withBean("notes", StoreView.class, () -> store).run(context -> {
            store.states().subscribe();
            store.dispatch(new Retitle("a"));
            assertThat(gauge("weir.backlog")).isEqualTo(1);
            assertThat(gauge("weir.effects.waiting")).isEqualTo(1);
            store.dispatch(new Retitle("b"));
            Stream.generate(deliveries::poll).takeWhile(Objects::nonNull).forEach(Runnable::run);
            assertThatThrownBy(
                            () -> store.dispatch(notes -> Option.<Notes>none().get()))
                    .isInstanceOf(NoSuchElementException.class);

            assertThat(actions("Retitle", "success")).isEqualTo(2);
            assertThat(actions("anonymous", "error")).isEqualTo(1);
            assertThat(meters.get("weir.actions")
                            .tag("action", "Retitle")
                            .timer()
                            .totalTime(TimeUnit.NANOSECONDS))
                    .isPositive();
            assertThat(List.of(gauge("weir.backlog"), gauge("weir.streams"), gauge("weir.effects.running")))
                    .containsExactly(0.0, 1.0, 1.0);
            assertThat(meters.get("weir.effects.ended")
                            .tags("effect", "check", "status", "cancelled")
                            .counter()
                            .count())
                    .isEqualTo(1);

            store.close();
            assertThatThrownBy(() -> store.dispatch(new Retitle("c"))).isInstanceOf(DispatchRefusedException.class);
            assertThat(meters.get("weir.actions.refused").counter().count()).isEqualTo(1);
        });
    }

    @Test
    void tagsStayBoundedUnderManyKeysActionsAndEffects() {
        Character.UnicodeScript[] actions = Character.UnicodeScript.values();
        KeyedStores<Integer, Object, Object> stores =
                KeyedStores.of(key -> Store.builder(new Object(), (Object state, Object action) -> action)
                        .effect("effect " + key, Object.class, Overlap.LATEST, (action, state) -> Mono.never())
                        .build());
        runner.withBean("notes", KeyedStores.class, () -> stores).run(context -> {
            Flux.range(0, 300)
                    .concatMap(key -> stores.dispatchAndSave(key, actions[key % 150]))
                    .blockLast();

            assertThat(meters.get("weir.actions").timers()).hasSize(ByTag.LIMIT + 1);
            assertThat(actions(ByTag.OTHER, "success")).isEqualTo(100);
            assertThat(meters.get("weir.effects.running").gauges()).hasSize(ByTag.LIMIT + 1);
            assertThat(meters.get("weir.effects.running")
                            .tag("effect", ByTag.OTHER)
                            .gauge()
                            .value())
                    .isEqualTo(200);
            assertThat(gauge("weir.stores")).isEqualTo(300);
        });
    }

    @Test
    void aLazyStoreIsMeteredOnceItIsMadeAndAPrototypeOrAMockNever() {
        Object mock = java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Store.class},
                (self, method, arguments) -> method.getReturnType() == int.class ? 0 : null);
        runner.withBean("notes", Store.class, () -> Notes.store().build(), bean -> bean.setLazyInit(true))
                .withBean("each", Store.class, () -> Notes.store().build(), bean -> bean.setScope("prototype"))
                .withBean("mock", Object.class, () -> mock)
                .run(context -> {
                    context.getBean("each");
                    assertThat(meters.find("weir.stores").gauges()).isEmpty();

                    Erased.<Store<Notes, Edit>>cast(context.getBean("notes")).dispatch(new Retitle("a"));

                    assertThat(actions("Retitle", "success")).isEqualTo(1);
                });
    }

    @Test
    void cachesAreMeteredWithTheQueriesThatAreDeclaredLater() {
        QueryCache cache = QueryCache.create();
        CachedSelector<Notes, Integer, String> row =
                Selectors.createSelectorFamily(key -> Selectors.createSelector(Notes::title, title -> title + key));
        runner.withBean("cache", QueryCache.class, () -> cache)
                .withBean("row", CachedSelector.class, () -> row)
                .run(context -> {
                    VirtualTimeScheduler time = VirtualTimeScheduler.create();
                    MeterRegistry later = new SimpleMeterRegistry();
                    new QueryMeters(context.getBean(WeirBeans.class), time).bindTo(later);

                    cache.singleQuery("motto", () -> Mono.just("flow"))
                            .get()
                            .repeat(2)
                            .blockLast();
                    time.advanceTimeBy(QueryMeters.LOOK_EVERY);
                    row.apply(Notes.EMPTY, 1);
                    row.apply(Notes.EMPTY, 2);

                    assertThat(context).hasSingleBean(QueryMeters.class);
                    assertThat(Stream.of("hits", "misses", "fetches", "failures")
                                    .map(name -> later.get("weir.cache." + name)
                                            .tags("cache", "cache", "query", "motto")
                                            .functionCounter()
                                            .count()))
                            .containsExactly(2.0, 1.0, 1.0, 0.0);
                    assertThat(gauge("weir.selector.size")).isEqualTo(2);
                    assertThat(meters.get("weir.selector.recomputations")
                                    .functionCounter()
                                    .count())
                            .isEqualTo(2);
                });
    }

    @Test
    void healthIsDownWhileAStoreCannotSave() {
        Path data = folder.resolve("data");
        Persistence<Notes> saved = Persistence.open(data, Notes.class);
        Store<Notes, Edit> store =
                Notes.store().plugin(saved).onError(failure -> {}).build();
        runner.withBean("notes", Store.class, () -> store).run(context -> {
            HealthIndicator indicator = context.getBean("weirHealthIndicator", HealthIndicator.class);
            saved.flush().block();
            assertThat(indicator.health().getStatus()).isEqualTo(Status.UP);

            Files.move(data, folder.resolve("away"));
            store.dispatch(new Retitle("secret"));
            Eventually.holds(() -> indicator.health().getStatus().equals(Status.DOWN)
                    && indicator.health().getDetails().toString().contains("the folder is gone"));
            assertThat(indicator.health().getDetails())
                    .containsOnlyKeys("notes")
                    .asString()
                    .doesNotContain("secret");

            Files.move(folder.resolve("away"), data);
            Eventually.holds(() -> indicator.health().getStatus().equals(Status.UP));
        });
    }

    @Test
    void eachPartIsLeftOutWithoutItsLibraryOrByItsProperty() {
        runner.run(context -> assertThat(context)
                .hasBean("weirHealthIndicator")
                .doesNotHaveBean("weirInspector")
                .doesNotHaveBean("weirEventSender"));
        runner.withPropertyValues("management.health.weir.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean("weirHealthIndicator"));
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(WeirAutoConfiguration.class))
                .withPropertyValues("weir.inspector.enabled=true")
                .withClassLoader(new FilteredClassLoader(
                        "io.micrometer", "org.springframework.boot.health", "dev.weir.devtools"))
                .run(context -> assertThat(context.getBeanDefinitionNames())
                        .filteredOn(name -> name.matches("weir[A-Z].*"))
                        .containsExactlyInAnyOrder("weirBeans", "weirInspection"));
    }

    @Test
    void theInspectorListensOnLoopbackBesideTheMetersAndItsLinkStaysInItsFile() throws IOException {
        Path file = folder.resolve("link");
        Store<Notes, Edit> store = recorded();
        runner.withPropertyValues("weir.inspector.enabled=true", "weir.inspector.link-file=" + file)
                .withBean("notes", Store.class, () -> store)
                .withBean("plain", Store.class, () -> Notes.store().build())
                .withBean(QueryCache.class, QueryCache::create)
                .run(context -> {
                    store.dispatch(new Retitle("a"));

                    assertThat(actions("Retitle", "success")).isEqualTo(1);
                    assertThat(fetch(Files.readString(file).strip())).contains("<html");
                });

        String link = Files.readString(file).strip();
        assertThat(link).startsWith("http://127.0.0.1:");
        assertThat(output.toString(UTF_8))
                .contains("'plain': its store records no history")
                .doesNotContain(link.substring(link.length() - 16));
        assertThatThrownBy(() -> fetch(link)).isInstanceOf(ConnectException.class);
    }

    record Account(String name, String password) {}

    static class Inspected {
        @Bean
        Store<Integer, Integer> count(Inspection<Integer, Integer> inspection) {
            return inspection.applyTo(Store.builder(0, Integer::sum)).build();
        }

        @Bean
        KeyedStores<String, Vector<Account>, Account> keyed(Inspection<Vector<Account>, Account> inspection) {
            return KeyedStores.of(key -> inspection
                    .applyTo(Store.builder(Vector.<Account>empty(), Vector::append))
                    .build());
        }

        @Bean
        Store<Account, Account> own(Inspection<Account, Account> inspection) {
            return inspection
                    .applyTo(Store.builder(new Account("hidden", ""), (Account before, Account after) -> after))
                    .plugin(TimeTravel.builder(Account.class, Account.class)
                            .redact("name")
                            .build())
                    .build();
        }
    }

    @Test
    void anInspectionAddsNothingWhileTheInspectorIsOff() {
        runner.withUserConfiguration(Inspected.class).run(context -> {
            Store<?, ?> store = context.getBean("count", Store.class);

            assertThat(StoreGroup.pluginsOf(store.monitor(), Object.class)).isEmpty();
            assertThat(output.toString(UTF_8)).doesNotContain("inspector");
        });
    }

    @Test
    void thePropertyShowsEachStoreWithAnInspectionAndNoSecret() {
        Path file = folder.resolve("link");
        runner.withUserConfiguration(Inspected.class)
                .withPropertyValues(
                        "weir.inspector.enabled=true",
                        "weir.inspector.link-file=" + file,
                        "weir.inspector.redact=password,token")
                .run(context -> {
                    Erased.<Store<Integer, Integer>>cast(context.getBean("count"))
                            .dispatch(4711);
                    Erased.<KeyedStores<String, ?, Account>>cast(context.getBean("keyed"))
                            .dispatchAndSave("key", new Account("ada", "hidden"))
                            .block();

                    String link = Files.readString(file).strip();
                    JsonNode stores = new JsonMapper()
                            .readTree(fetch(link + "api/history?count=1"))
                            .get("stores");
                    assertThat(stores.findValuesAsString("name")).containsExactly("count", "Account", "keyed");
                    StringBuilder shown = new StringBuilder();
                    for (String id : stores.findValuesAsString("id")) {
                        shown.append(fetch(link + "api/export?store=" + id));
                    }
                    assertThat(shown).contains("4711", "ada", "[redacted]").doesNotContain("hidden");
                    assertThat(output.toString(UTF_8)).contains("'own': its store has a TimeTravel of its own");
                });
    }

    @ParameterizedTest
    @CsvSource({"'', keyed: ada, keyed: bob", "password, keyed, keyed #4"})
    void keyedStoresCanBeToldApart(String secrets, String first, String second) {
        Path file = folder.resolve("link");
        runner.withUserConfiguration(Inspected.class)
                .withPropertyValues(
                        "weir.inspector.enabled=true",
                        "weir.inspector.link-file=" + file,
                        "weir.inspector.redact=" + secrets)
                .run(context -> {
                    KeyedStores<String, ?, ?> stores = Erased.cast(context.getBean("keyed"));
                    stores.state("ada").then(stores.state("bob")).block();

                    JsonNode page = new JsonMapper()
                            .readTree(fetch(Files.readString(file).strip() + "api/history?count=1"));
                    assertThat(page.get("stores").findValuesAsString("name")).endsWith(first, second);
                });
    }

    record Box<T>(T value) {}

    static class GenericActions {
        @Bean
        Store<String, Box<String>> boxes(Inspection<String, Box<String>> inspection) {
            return inspection
                    .applyTo(Store.builder("", (String old, Box<String> box) -> box.value()))
                    .build();
        }
    }

    @Test
    void aStoreThatCannotBeShownDoesNotStopTheApplication() {
        runner.withUserConfiguration(GenericActions.class)
                .withPropertyValues("weir.inspector.enabled=true")
                .run(context -> {
                    assertThat(context).hasNotFailed();
                    assertThat(output.toString(UTF_8)).contains("'boxes': its store is left out");
                });
    }

    @Test
    void theInspectorKeepsItsLinkWhileNoKeyedStoreIsOpen() {
        KeyedStores<String, Notes, Edit> stores =
                KeyedStores.builder().maxIdle(0).build(key -> recorded());
        runner.withPropertyValues("weir.inspector.enabled=true")
                .withBean(KeyedStores.class, () -> stores)
                .run(context -> {
                    stores.state("first").block();
                    Eventually.holds(() -> stores.pool.stores().isEmpty());

                    stores.use(
                                    "second",
                                    store -> Mono.fromCallable(() -> {
                                                List<String> links = Pattern.compile("http://\\S+")
                                                        .matcher(output.toString(UTF_8))
                                                        .results()
                                                        .map(MatchResult::group)
                                                        .toList();
                                                assertThat(links).hasSize(1);
                                                return fetch(links.get(0));
                                            })
                                            .subscribeOn(Schedulers.boundedElastic()))
                            .as(StepVerifier::create)
                            .expectNextMatches(page -> page.contains("<html"))
                            .verifyComplete();
                });
    }

    @Test
    void everyPropertyHasMetadataAndABadValueNamesItsProperty() throws Exception {
        Path classes = Path.of(WeirProperties.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        JsonNode properties = new JsonMapper()
                .readTree(classes.resolve("META-INF/spring-configuration-metadata.json"))
                .get("properties");

        assertThat(properties.values()).hasSize(11).allMatch(property -> property.has("description"));
        assertThat(properties.findValuesAsString("name"))
                .contains("weir.events.max-streams", "weir.inspector.enabled", "weir.cache-scope.enabled");
        runner.withPropertyValues("weir.events.heartbeat=0")
                .run(context ->
                        assertThat(context).getFailure().rootCause().hasMessageStartingWith("weir.events.heartbeat"));
    }
}
