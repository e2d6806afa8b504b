package dev.weir.browser;

import static dev.weir.browser.Chores.EMPTY;
import static dev.weir.browser.Chores.withRows;
import static dev.weir.browser.Chromium.button;
import static dev.weir.browser.Chromium.expect;
import static dev.weir.browser.Chromium.photograph;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.weir.browser.Chores.Search;
import dev.weir.devtools.HistorySnapshot;
import dev.weir.devtools.ReduxDevTools;
import dev.weir.devtools.TimeTravel;
import dev.weir.store.DispatchRefusedException;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import dev.weir.store.Undoable;
import io.vavr.collection.Vector;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

/** Drives a Java store from the real Redux DevTools. */
class RealMonitorTest {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    private Chores app = new Chores(EMPTY).add("a", "b", "c");
    private MonitorServer server;
    private Page page;

    @BeforeEach
    void pickAPort() throws IOException {
        server = new MonitorServer();
    }

    @AfterEach
    void close() {
        app.close();
        server.close();
    }

    private void link() {
        ReduxDevTools.connect(app.history, server.uri("ws"));
    }

    private void openMonitor() throws IOException {
        server.start();
        page = CHROMIUM.open(server.uri("http"));
        page.click("button[value=Settings]");
        page.click("#root_type-1");
        page.fill("#root_hostname", "127.0.0.1");
        page.fill("#root_port", Integer.toString(server.port));
        page.click("button[type=submit]");
        page.click("button[value=Actions]");
    }

    private void click(String text) {
        page.locator("button:text-is('" + text + "')").click();
    }

    private Locator rows() {
        return page.locator("[data-testid=actionListRows] [data-id]");
    }

    private Locator row(long id) {
        return page.locator("[data-testid=actionListRows] [data-id='" + id + "']");
    }

    private void press(long id, String button) {
        row(id).hover();
        row(id).getByText(button, new Locator.GetByTextOptions().setExact(true)).click();
    }

    @Test
    void theMonitorListsAStoreThatStartedFirstAndDrivesEveryCommand() throws IOException {
        link();
        openMonitor();
        expect(rows()).hasCount(4);
        page.getByRole(com.microsoft.playwright.options.AriaRole.COMBOBOX)
                .first()
                .focus();
        page.keyboard().press("ArrowDown");
        page.getByText("Chores", new Page.GetByTextOptions().setExact(true)).click();
        photograph(page, "monitor");

        press(1, "Jump");
        app.expectShown("a");
        press(3, "Jump");
        app.expectShown("a", "b", "c");
        button(page, "Go back").click();
        app.expectShown("a", "b");
        press(3, "Jump");
        drag(row(3), row(1));
        app.expectShown("c", "a", "b");
        expect(rows().nth(1)).hasAttribute("data-id", "3");
        press(1, "Skip");
        app.expectShown("c", "b");
        click("Sweep");
        app.expectIds(0, 3, 2);
        click("Commit");
        app.expectIds(0);
        app.add("d").expectShown("c", "b", "d");
        expect(rows()).hasCount(2);
        click("Revert");
        app.expectShown("c", "b");
        click("Reset");
        app.expectShown();

        button(page, "Pause recording").click();
        app.await(HistorySnapshot::isPaused);
        app.add("x", "y").expectIds(0, 1);
        expect(row(1)).containsText("@@PAUSED");
        button(page, "Start recording").click();
        app.expectIds(0);
        button(page, "Lock changes").click();
        app.await(HistorySnapshot::isLocked);
        assertThatThrownBy(() -> app.add("z")).isInstanceOf(DispatchRefusedException.class);
        button(page, "Unlock changes").click();
        app.await(history -> !history.isLocked());

        button(page, "Show dispatcher").click();
        type("{ type: 'Add', title: 'z', minutes: 1 }");
        app.expectShown("x", "y", "z");
        type("{ type: 'Zap' }");
        expect(page.getByText("'Zap' is no class that Action permits")).isVisible();
    }

    private void drag(Locator source, Locator target) {
        var from = source.boundingBox();
        var to = target.boundingBox();
        page.mouse().move(from.x + 20, from.y + from.height / 2);
        page.mouse().down();
        page.mouse()
                .move(to.x + 20, to.y + to.height / 2, new com.microsoft.playwright.Mouse.MoveOptions().setSteps(20));
        page.mouse().up();
    }

    private void type(String literal) {
        page.locator(".CodeMirror, .cm-content").last().click();
        page.keyboard().press("ControlOrMeta+a");
        page.keyboard().insertText(literal);
        click("Dispatch");
    }

    @Test
    void eachSideOpensTheOthersFiles(@TempDir Path folder) throws IOException {
        app.history.skip(2);
        app.history.exportTo(folder.resolve("lifted.json"));
        app.history.exportActionsTo(folder.resolve("list.json"));
        openMonitor();
        link();
        expect(rows()).hasCount(4);

        Path saved =
                page.waitForDownload(button(page, "Export to a file")::click).path();
        app.history.reset();
        app.history.importFrom(saved);
        app.expectShown("a", "c");

        for (String name : List.of("lifted.json", "list.json")) {
            app.history.reset();
            expect(rows()).hasCount(1);
            page.locator("input[type=file]").setInputFiles(folder.resolve(name));
            app.expectShown("a", "c");
            expect(rows()).hasCount(name.equals("lifted.json") ? 4 : 3);
        }
    }

    record Payment(long id, BigDecimal amount) {}

    record Ledger(List<Payment> payments) {}

    @Test
    void numbersThatJavaScriptCannotHoldSurviveItsExport() throws IOException {
        Payment payment = new Payment(1234567890123456789L, new BigDecimal("12.50"));
        TimeTravel<Ledger, Payment> history = TimeTravel.of(Ledger.class, Payment.class);
        try (Store<Ledger, Payment> store = Store.builder(
                        new Ledger(List.of(payment)),
                        (Ledger old, Payment next) -> new Ledger(List.of(old.payments.get(0), next)))
                .plugin(history)
                .build()) {
            openMonitor();
            ReduxDevTools.connect(history, server.uri("ws"));
            expect(rows()).hasCount(1);
            store.dispatch(payment);
            expect(rows()).hasCount(2);

            Path saved = page.waitForDownload(button(page, "Export to a file")::click)
                    .path();
            history.reset();
            expect(rows()).hasCount(1);
            page.locator("input[type=file]").setInputFiles(saved);

            expect(rows()).hasCount(2);
            assertThat(history.snapshot().shown().state().payments).containsExactly(payment, payment);
        }
    }

    record Sheet(Undoable<Vector<Integer>> cells) {}

    @Test
    void anUndoHistoryThatIsSentAsItsStepsSurvivesItsExport() throws IOException {
        Reducer<Undoable<Vector<Integer>>, Integer> edit = Reducers.undoable(
                (Vector<Integer> cells, Integer cell) -> cells.update(cell, -cell),
                cell -> cell == -1,
                cell -> cell == -2);
        Sheet start = new Sheet(Vector.rangeClosed(1, 30).foldLeft(Undoable.of(Vector.range(0, 12_000)), edit::reduce));
        TimeTravel<Sheet, Integer> history = TimeTravel.of(Sheet.class, Integer.class);
        try (Store<Sheet, Integer> store = Store.builder(
                        start, (Sheet old, Integer cell) -> new Sheet(edit.reduce(old.cells, cell)))
                .plugin(history)
                .build()) {
            openMonitor();
            ReduxDevTools.connect(history, server.uri("ws"));
            expect(rows()).hasCount(1);
            store.dispatch(77);
            expect(rows()).hasCount(2);
            Sheet edited = store.state();

            Path saved = page.waitForDownload(button(page, "Export to a file")::click)
                    .path();
            assertThat(Files.readString(saved).contains("$history")).isTrue();
            history.reset();
            expect(rows()).hasCount(1);
            page.locator("input[type=file]").setInputFiles(saved);

            expect(rows()).hasCount(2);
            assertThat(history.snapshot().shown().state().equals(edited)).isTrue();
        }
    }

    @Test
    void theMonitorFollowsOurReferences() throws IOException {
        app = new Chores(withRows(200));
        app.store.dispatch(new Search("leaves the table as it was"));
        link();
        openMonitor();

        expect(row(1)).containsText("Search");
        Path plain =
                page.waitForDownload(button(page, "Export to a file")::click).path();
        assertThat(new JsonMapper()
                        .readTree(plain)
                        .at("/computedStates/1/state/chores/199/value/title")
                        .asString())
                .isEqualTo("chore 199");
    }

    @Test
    void theLinkComesBackWithTheWholeHistoryWhenTheServerRestarts() throws IOException {
        openMonitor();
        link();
        expect(rows()).hasCount(4);

        server.close();
        app.add("while it was away");
        openMonitor();

        expect(rows()).hasCount(5);
        press(1, "Jump");
        app.expectShown("a");
    }

    @Test
    void aJavaScriptStoreOpensOurFiles(@TempDir Path folder) throws IOException {
        app = new Chores(withRows(200)).add("a", "b", "c");
        app.history.skip(2);
        app.history.exportTo(folder.resolve("lifted.json"));
        app.history.exportActionsTo(folder.resolve("list.json"));
        assertThat(Files.readString(folder.resolve("lifted.json"))).contains("$jsan");

        for (String name : List.of("lifted.json", "list.json")) {
            Process node = new ProcessBuilder(
                            "node", "monitor/replay.mjs", folder.resolve(name).toString())
                    .redirectErrorStream(true)
                    .start();
            assertThat(new String(node.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("chore 0,")
                    .endsWith("chore 199,a,c\n");
        }
    }
}
