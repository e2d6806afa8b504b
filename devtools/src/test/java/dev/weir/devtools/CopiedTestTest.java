package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.devtools.shop.Ledger;
import dev.weir.devtools.shop.Outage;
import dev.weir.devtools.shop.Shop;
import dev.weir.devtools.shop.Shop.Action;
import dev.weir.devtools.shop.Shop.Item;
import dev.weir.store.Loadable;
import dev.weir.store.Overlap;
import dev.weir.store.Reducer;
import dev.weir.store.Store;
import io.vavr.collection.Vector;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Mono;

/** Each test that the inspector writes is compiled, with every warning as an error, and run. */
class CopiedTestTest {
    private static final AtomicInteger COMPILED = new AtomicInteger();

    @TempDir
    private Path folder;

    private Store<Shop, Action> store;

    private Store<Ledger, Ledger.Action> books;

    private Tab tab;

    private void start(TimeTravel.Builder<Shop, Action> options, Shop first, Reducer<Shop, Action> reducer) {
        TimeTravel<Shop, Action> history = options.build();
        store = Store.builder(first, reducer).plugin(history).build();
        tab = new Tab(Inspector.start(history).uri());
    }

    private void start(Shop first) {
        start(TimeTravel.builder(Shop.class, Action.class), first, Shop.REDUCER);
    }

    private TimeTravel<Ledger, Ledger.Action> startLedger(int lines) {
        var history = TimeTravel.builder(Ledger.class, Ledger.Action.class)
                .redact("pin")
                .build();
        books = Store.builder(Ledger.with(lines), Ledger.REDUCER)
                .plugin(history)
                .build();
        tab = new Tab(Inspector.start(history).uri());
        return history;
    }

    @AfterEach
    void close() {
        Stream.of(store, books).filter(Objects::nonNull).forEach(Store::close);
    }

    /** It is defined beside the shop, whose classes it may use without their being public. */
    private void run(String source) throws Throwable {
        String name = "Recorded" + COMPILED.incrementAndGet();
        Path file = Files.writeString(folder.resolve(name + ".java"), source.replace("RecordedTest", name));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String classPath =
                System.getProperty("java.class.path") + File.pathSeparator + System.getProperty("jdk.module.path", "");
        int exit = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        null,
                        messages,
                        "-Xlint:all,-path,-classfile",
                        "-Werror",
                        "-proc:none",
                        "-cp",
                        classPath,
                        "-d",
                        folder.toString(),
                        file.toString());
        assertThat(exit)
                .as("%s\n%s", messages.toString(StandardCharsets.UTF_8), source)
                .isZero();

        MethodHandles.Lookup beside = MethodHandles.privateLookupIn(Shop.class, MethodHandles.lookup());
        Path classes = folder.resolve("dev/weir/devtools/shop");
        Path anonymous = classes.resolve(name + "$1.class");
        if (Files.exists(anonymous)) {
            beside.defineClass(Files.readAllBytes(anonymous));
        }
        Class<?> test = beside.defineClass(Files.readAllBytes(classes.resolve(name + ".class")));
        var constructor = test.getDeclaredConstructor();
        Method replays = test.getDeclaredMethod("replays");
        constructor.setAccessible(true);
        replays.setAccessible(true);
        try {
            replays.invoke(constructor.newInstance());
        } catch (InvocationTargetException failed) {
            throw failed.getCause();
        }
    }

    @Test
    void theChosenActionsPassAsTheyWentAndFailOnceTheResultDiffers() throws Throwable {
        start(Shop.EMPTY);
        store.addEffect(
                "restock\n*/",
                Shop.Sell.class,
                Overlap.QUEUE,
                (sell, state) -> Mono.just(new Shop.Stock(Item.of(9, 1))));
        store.dispatch(new Shop.Stock(Item.of(1, 5)));
        store.dispatch(new Shop.Sell(1));
        assertThatThrownBy(() -> store.dispatch(new Shop.Sell(2))).isInstanceOf(RuntimeException.class);
        store.dispatch(Shop.Door.OPEN);

        String source = tab.text("test?from=4&to=2");

        assertThat(source)
                .contains("package dev.weir.devtools.shop;", "return Shop.REDUCER;")
                .containsSubsequence(
                        ".send(new Sell(1L))",
                        ".expect(state -> state.items().get(1L).get().count(), 4)",
                        "// From the effect",
                        ".sendRefused(new Sell(2L), NoSuchElementException.class)",
                        ".send(Door.OPEN)",
                        ".expectNoChange()");
        run(source);
        assertThatThrownBy(() -> run(source.replace("count(), 4)", "count(), 3)")))
                .hasMessageContaining("expected 3, but was 4");
    }

    @Test
    void everyKindOfValueComesBackAsItWas() throws Throwable {
        start(Shop.EMPTY);
        store.dispatch(Shop.EVERYTHING);
        store.dispatch(new Shop.Legacy(new int[] {1, 2}));

        String source = tab.text("test?from=1&to=2");

        assertThat(source).contains("new Everything(", "StateJson.of(Action.class)");
        run(source);
    }

    @Test
    void aLargeStateIsJsonAndManyActionsAreSeveralMethods() throws Throwable {
        start(Shop.with(3000));
        IntStream.range(0, 900).forEach(i -> store.dispatch(new Shop.Sell(i)));

        run(tab.text("test?from=1&to=900"));
    }

    @Test
    void aChangeWithNoShortPathIsCheckedWithTheWholeState() throws Throwable {
        start(new Shop(Shop.EMPTY.items(), Vector.of(new Shop.Legacy(new int[] {1}))));
        store.dispatch(new Shop.Recode(2));

        String source = tab.text("test?from=1&to=1");

        run(source);
        assertThatThrownBy(() -> run(source.replace("Recode(2)", "Recode(3)"))).hasMessageContaining("/odd/0/codes/0");
    }

    @Test
    void aReducerThatCannotBeNamedIsLeftForTheUserToFillIn() {
        start(TimeTravel.builder(Shop.class, Action.class), Shop.EMPTY, Shop.REDUCER.andThen((shop, action) -> shop));
        store.dispatch(Shop.Door.OPEN);

        assertThatThrownBy(() -> run(tab.text("test?from=1&to=1")))
                .hasMessageContaining("Return the application's reducer");
    }

    @Test
    void aRedactedTextIsTheMarkerThroughout() throws Throwable {
        start(TimeTravel.builder(Shop.class, Action.class).redact("supplier"), Shop.with(1), Shop.REDUCER);
        store.dispatch(new Shop.Stock(Item.of(7, 5)));

        String source = tab.text("test?from=1&to=1");

        assertThat(source).doesNotContain(Item.of(7, 5).supplier());
        run(source);
    }

    @Test
    void aRedactedNumberInAStateThatIsJsonStillFitsItsField() throws Throwable {
        start(TimeTravel.builder(Shop.class, Action.class).redact("count"), Shop.with(500), Shop.REDUCER);
        store.dispatch(new Shop.Stock(Item.of(700, 98765)));

        String source = tab.text("test?from=1&to=1");

        assertThat(source).contains("fromJson").doesNotContain("98765");
        run(source);
    }

    @Test
    void anUndoFindsTheStepsOfALongHistoryThatTheBaseHas() throws Throwable {
        TimeTravel<Ledger, Ledger.Action> history = startLedger(2000);
        IntStream.range(0, 80)
                .forEach(at -> books.dispatch(
                        new Ledger.Book(at / 2, new Ledger.Line(BigDecimal.valueOf(at * 10L, 2), 98765))));
        history.commit();
        books.dispatch(new Ledger.Undo());

        String source = tab.text("test?from=1&to=1");

        assertThat(source)
                .contains("get(39).amount(), new BigDecimal(\"7.80\")")
                .doesNotContain("98765");
        run(source);
    }

    @Test
    void aLoadablesErrorIsTheMarker() throws Throwable {
        startLedger(1);
        books.dispatch(new Ledger.Quoted(Loadable.failed("hunter2")));
        books.dispatch(new Ledger.Quoted(Loadable.failed("hunter3")));

        String source = tab.text("test?from=2&to=2");

        assertThat(source).contains("Option.some(\"[redacted]\")").doesNotContain("hunter");
        run(source);
    }

    @Test
    void aThrowableIsAStandInWithItsMessage() throws Throwable {
        var history = TimeTravel.of(Outage.class, Outage.Failed.class);
        try (var outages = Store.builder(new Outage(new IOException()), Outage.REDUCER)
                .plugin(history)
                .build()) {
            outages.dispatch(new Outage.Failed(new IOException("down")));
            String source = new Tab(Inspector.start(history).uri()).text("test?from=1&to=1");

            run(source);
            run(source.replace(".verify()", ".expect(state -> state.last().getMessage(), \"down\").verify()"));
        }
    }

    @Test
    void aChoiceWithoutAnActionSaysSo() {
        start(Shop.EMPTY);

        assertThat(tab.send("api/test?from=0&to=0", request -> request).body()).contains("Choose an action");
        assertThat(tab.send("api/test?from=5&to=5", request -> request).body()).contains("has left the history");
    }
}
