package dev.weir.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.spring.Notes.Edit;
import dev.weir.spring.Notes.Retitle;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Store;
import dev.weir.store.StoreView;
import dev.weir.testing.Threads;
import io.micrometer.core.instrument.MeterRegistry;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import reactor.blockhound.BlockHound;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

class EventStreamTest {
    /** Far more than two sockets can buffer. */
    private static final String HUGE = "x".repeat(1_000_000);

    private static final Queue<AssertionError> BLOCKING_CALLS = new ConcurrentLinkedQueue<>();

    sealed interface Shape {}

    record Circle(Option<Integer> radius) implements Shape {}

    @RestController
    static class Routes {
        final Store<Notes, Edit> store = Notes.store().build();
        final Sinks.Many<Object> values = Sinks.many().replay().latest();
        final CountDownLatch slowHasBegun = new CountDownLatch(1);
        final Sinks.Empty<Void> slowMayEnd = Sinks.empty();

        @Bean
        StoreView<Notes> notes() {
            return store;
        }

        @Bean
        JsonMapper indenting() {
            return JsonMapper.builder()
                    .enable(SerializationFeature.INDENT_OUTPUT)
                    .build();
        }

        @GetMapping("/title")
        EventStream title() {
            return EventStream.of(store.select(Notes::title));
        }

        @GetMapping("/rows")
        EventStream rows() {
            return EventStream.ofTable(store.select(Notes::rows));
        }

        @GetMapping("/both")
        Mono<EventStream> both() {
            return Mono.just(EventStream.merge(
                    title().named("title"),
                    EventStream.of(store.select(notes -> notes.rows().size())).named("size")));
        }

        @GetMapping("/values")
        ResponseEntity<EventStream> values() {
            return ResponseEntity.ok().header("Cache-Control", "private").body(EventStream.of(values.asFlux()));
        }

        @GetMapping("/missing")
        EventStream missing() {
            return EventStream.merge(
                    title(),
                    EventStream.of(Mono.delay(Duration.ofMillis(1)).then(Mono.error(new NoSuchElementException()))));
        }

        @GetMapping("/quiet")
        EventStream quiet() {
            return EventStream.of(Flux.never());
        }

        @GetMapping("/fatal")
        EventStream fatal() {
            return EventStream.of(store.select(notes -> {
                throw new StackOverflowError();
            }));
        }

        @GetMapping("/brief")
        EventStream brief() {
            return EventStream.merge(
                    EventStream.of(Flux.empty()),
                    EventStream.of(Flux.just(1).concatWith(Flux.error(new NoSuchElementException()))));
        }

        @ExceptionHandler(NoSuchElementException.class)
        ResponseEntity<Map<String, Integer>> notFound() {
            return ResponseEntity.status(404).body(Map.of("missing", 1));
        }

        @GetMapping("/slow")
        Mono<String> slow() {
            slowHasBegun.countDown();
            return slowMayEnd.asMono().then(Mono.fromCallable(() -> {
                store.dispatch(new Retitle("late"));
                return store.state().title();
            }));
        }
    }

    private Stack.Running app;
    private Routes routes;

    /** Tomcat guards its sockets with locks, so only Netty is held to this. */
    private static volatile boolean isOnNetty;

    @BeforeAll
    static void watchTheEventLoops() {
        Schedulers.shutdownNow(); // A thread that began to idle before would seem to block.
        BlockHound.install(hound -> hound.blockingMethodCallback(method -> {
            if (isOnNetty) {
                BLOCKING_CALLS.add(new AssertionError(
                        method + " on " + Thread.currentThread().getName()));
            }
        }));
    }

    private void start(Stack stack, String... properties) {
        app = stack.start(Routes.class, properties);
        routes = app.bean(Routes.class);
        isOnNetty = stack == Stack.WEBFLUX_ON_NETTY;
    }

    @AfterEach
    void stop() {
        isOnNetty = false;
        app.close();
        List<AssertionError> calls = List.copyOf(BLOCKING_CALLS);
        BLOCKING_CALLS.clear();
        if (!calls.isEmpty()) {
            throw calls.get(0);
        }
    }

    private void awaitNoStream() {
        Eventually.holds(() -> app.bean(EventSender.class).open() == 0
                && routes.store.monitor().streams() == 0);
    }

    @ParameterizedTest
    @EnumSource
    void aSelectorBecomesEventsUntilTheStoreCloses(Stack stack) {
        start(stack, "weir.events.heartbeat=1h");
        try (Wire one = app.get("/title");
                Wire both = app.get("/both");
                Wire head = app.request("HEAD /title HTTP/1.1", "*/*")) {
            assertThat(one.head()).contains("content-type: text/event-stream", "cache-control: no-store");
            assertThat(one.event()).isEqualTo("data:\"\"");
            assertThat(List.of(both.event(), both.event()))
                    .containsExactly("event:title\ndata:\"\"", "event:size\ndata:0");
            assertThat(head.head()).contains("content-type: text/event-stream");
            assertThat(head.rest()).isEmpty();

            routes.store.dispatch(new Retitle("é\n\ndata:forged"));
            assertThat(one.event()).isEqualTo("data:\"é\\n\\ndata:forged\"");
            assertThat(both.event()).startsWith("event:title\n");
            routes.store.dispatch(Notes.rows(rows -> rows.put(1, "a")));
            routes.store.close();

            assertThat(one.rest()).isEmpty();
            assertThat(both.rest()).containsExactly("event:size", "data:1");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aQuietStreamBeginsWithAHeartbeatAndAnEventIsOneLineOfTheApplicationsJson(Stack stack) {
        start(stack, "weir.events.heartbeat=20ms");
        try (Wire wire = app.get("/values")) {
            assertThat(wire.head()).contains("cache-control: private");
            assertThat(List.of(wire.event(), wire.event())).containsOnly(":");

            routes.values.tryEmitNext(Vector.of(new Circle(Option.some(2))));
            routes.values.tryEmitComplete();

            assertThat(wire.rest())
                    .filteredOn(line -> !line.equals(":"))
                    .singleElement()
                    .asString()
                    .contains("\"radius\" : 2")
                    .isEqualToIgnoringWhitespace("data:[{\"type\":\"Circle\",\"radius\":2}]");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aClientThatStopsReadingHoldsUpNobodyAndThenGetsTheNewest(Stack stack) {
        start(stack, "weir.events.heartbeat=1h", "weir.events.write-timeout=1h");
        routes.store.dispatchAll(List.of(new Retitle(HUGE), Notes.rows(rows -> rows.put(0, HUGE))));
        try (Wire title = app.get("/title").stall();
                Wire rows = app.get("/rows").stall();
                Wire quick = app.get("/title")) {
            quick.event();
            for (int i = 1; i <= 40; i++) {
                String text = "version " + i;
                routes.store.dispatchAll(List.of(new Retitle(text), Notes.rows(table -> table.put(1, text))));
                assertThat(quick.event()).contains(text);
            }
            routes.store.close();

            assertThat(title.event()).hasSize(HUGE.length() + "data:\"\"".length());
            assertThat(title.rest()).containsExactly("data:\"version 40\"");
            rows.event();
            assertThat(rows.rest()).singleElement().asString().isEqualToIgnoringWhitespace("""
                    data:[{"op":"add","path":"/1","value":{"key":1,"value":"version 40"}}]""");
        }
    }

    @ParameterizedTest
    @EnumSource
    void theCapAnswers503AndEveryEndingFreesItsPlace(Stack stack) {
        start(stack, "weir.events.max-streams=1", "weir.events.heartbeat=20ms", "logging.level.dev.weir=off");
        try (Wire failing = app.get("/values")) {
            assertThat(failing.status()).isEqualTo(200);
            routes.values.tryEmitError(new IllegalStateException("secret"));
            assertThat(failing.rest())
                    .filteredOn(line -> !line.equals(":"))
                    .containsExactly("event:weir-failure", "data:{\"status\":500}");
        }
        awaitNoStream();

        routes.store.close();
        assertThat(app.body("/title")).contains("data:\"\"");
        awaitNoStream();

        // Last, because WebFlux on Tomcat can fail the request that follows a lost client, with or without Weir.
        try (Wire leaving = app.get("/quiet")) {
            assertThat(leaving.status()).isEqualTo(200);
            try (Wire refused = app.get("/title")) {
                assertThat(refused.status()).isEqualTo(503);
            }
        }
        awaitNoStream();

        MeterRegistry meters = app.bean(MeterRegistry.class);
        assertThat(meters.get("weir.events.refused").functionCounter().count()).isEqualTo(1);
        assertThat(meters.get("weir.events.open").gauge().value()).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void aFailureBeforeEverySourceHasAValueGoesToTheExceptionHandlers(Stack stack) {
        start(stack, "weir.events.heartbeat=1h", "logging.level.org=off");
        try (Wire wire = app.get("/missing");
                Wire fatal = app.get("/fatal")) {
            assertThat(fatal.status()).isEqualTo(500);
            assertThat(wire.status()).isEqualTo(404);
            assertThat(String.join("", wire.rest())).contains("\"missing\"");
        }
        awaitNoStream();
    }

    @ParameterizedTest
    @EnumSource
    void aValueThatComesJustBeforeAFailureArrivesEvenOverHttp10(Stack stack) {
        start(stack, "weir.events.heartbeat=1h", "logging.level.dev.weir=off");
        try (Wire wire = app.request("GET /brief HTTP/1.0", "*/*")) {
            assertThat(wire.head()).doesNotContain("transfer-encoding: chunked");
            assertThat(wire.rest()).containsExactly("data:1", "event:weir-failure", "data:{\"status\":500}");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFailureAfterAHeartbeatIsLoggedOnceAndTellsTheClientOnlyItsStatus(Stack stack) {
        start(stack, "weir.events.heartbeat=20ms");
        try (Logged log = new Logged(EventStream.class);
                Wire wire = app.get("/values")) {
            assertThat(wire.event()).isEqualTo(":");

            routes.values.tryEmitError(new ResponseStatusException(HttpStatus.FORBIDDEN, "secret"));

            assertThat(wire.rest()).endsWith("event:weir-failure", "data:{\"status\":403}");
            awaitNoStream();
            assertThat(log.lines).singleElement().asString().startsWith("ERROR Sending events for /values:");
        }
        assertThatThrownBy(() -> routes.title().named("weir-failure")).hasMessageContaining("another name");
    }

    @ParameterizedTest
    @EnumSource
    void aFailureIsLoggedEvenIfItsClientIsLostBeforeItsTurn(Stack stack) {
        start(stack, "weir.events.heartbeat=1h", "weir.events.write-timeout=1h");
        routes.values.tryEmitNext(HUGE);
        try (Logged log = new Logged(EventStream.class);
                Wire stalled = app.get("/values").stall()) {
            routes.values.tryEmitError(new IllegalStateException());

            app.close();

            Eventually.holds(() -> !log.lines.isEmpty());
            assertThat(log.lines).singleElement().asString().contains("their source failed");
            assertThat(stalled.status()).isEqualTo(200);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aClientThatNeverReadsIsDropped(Stack stack) {
        start(stack, "weir.events.write-timeout=100ms");
        routes.store.dispatch(new Retitle(HUGE));
        try (Wire stalled = app.get("/title")) {
            stalled.head();

            awaitNoStream();

            assertThat(String.join("", stalled.rest())).hasSizeLessThan(HUGE.length());
        }
    }

    @ParameterizedTest
    @EnumSource
    void aShutdownEndsTheStreamsServesTheRequestsUnderWayAndThenClosesTheStore(Stack stack) {
        start(stack, "weir.events.heartbeat=1h", "weir.events.write-timeout=1h");
        routes.values.tryEmitNext(HUGE);
        try (Wire stalled = app.get("/values").stall();
                Wire reading = app.get("/title");
                Wire slow = app.request("GET /slow HTTP/1.1", "*/*")) {
            reading.event();
            Threads.await(routes.slowHasBegun);

            Threads.Running closing = Threads.start(app::close);
            assertThat(reading.rest()).isEmpty();
            routes.slowMayEnd.tryEmitEmpty();
            assertThat(slow.rest()).containsExactly("late");
            closing.join();

            assertThat(stalled.status()).isEqualTo(200);
            assertThatThrownBy(() -> routes.store.dispatch(new Retitle("later")))
                    .isInstanceOf(DispatchRefusedException.class);
        }
    }
}
