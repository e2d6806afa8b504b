package dev.weir.browser;

import static dev.weir.browser.Chores.EMPTY;
import static dev.weir.browser.Chores.withRows;
import static dev.weir.browser.Chromium.button;
import static dev.weir.browser.Chromium.expect;
import static dev.weir.browser.Chromium.photograph;
import static dev.weir.selectors.Selectors.createSelector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.ColorScheme;
import dev.weir.browser.Chores.App;
import dev.weir.browser.Chores.Finish;
import dev.weir.browser.Chores.Search;
import dev.weir.devtools.Inspector;
import dev.weir.selectors.Entities;
import dev.weir.store.DispatchRefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

class InspectorPageTest {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    private Chores app;
    private Inspector inspector;
    private Page page;

    private void open(Chores chores) {
        app = chores;
        inspector = Inspector.start(app.history);
        page = CHROMIUM.open(inspector.uri());
        expect(page.locator("#status")).hasText("Live");
    }

    private void openWith(String... titles) {
        open(new Chores(EMPTY).add(titles));
    }

    @AfterEach
    void close() {
        app.close();
        assertThat(CHROMIUM.problems).isEmpty();
    }

    private Locator row(long id) {
        return page.locator(".row[data-id='" + id + "']");
    }

    private void press(long id, String button) {
        row(id).hover();
        row(id).getByText(button, new Locator.GetByTextOptions().setExact(true)).click();
    }

    private void confirm(String button) {
        button(page, button).click();
        page.locator("#agree").click();
    }

    private Locator line(String text) {
        return page.locator("#panel .line", new Page.LocatorOptions().setHasText(text))
                .last();
    }

    private Locator tab(String name) {
        page.locator("[data-tab=" + name + "]").click();
        return page.locator("#panel");
    }

    @Test
    void listsActionsAsTheyComeAndShowsEachOnesDiffActionAndState() {
        openWith();
        expect(page.locator("#no-rows")).containsText("No actions yet");
        photograph(page, "inspector-empty");

        app.add("mop", "dust").store.dispatch(new Finish(1));
        expect(page.locator(".row .type")).hasText(new String[] {"@@INIT", "Add", "Add", "Finish"});
        expect(row(3).locator(".time")).hasText(Pattern.compile("\\d\\d:\\d\\d:\\d\\d\\.\\d{3}"));
        expect(page.locator(".change")).hasText(new String[] {"chores1donefalsetrue"});

        row(1).click();
        expect(tab("action")).hasText("type:\"Add\"title:\"mop\"minutes:10");
        expect(tab("state")).containsText("title: \"mop\", minutes: 10, done: false");
        expect(page.locator("#panel")).not().containsText("dust");
        app.expectShown("mop*", "dust");

        page.locator("#filter").fill("fin");
        expect(page.locator(".row .type")).hasText(new String[] {"Finish"});
        page.locator("#filter").fill("nothing");
        expect(page.locator("#no-rows")).containsText("No action matches");
    }

    @Test
    void drivesEveryHistoryCommand() {
        openWith("a", "b", "c");

        press(1, "Jump");
        app.expectShown("a");
        expect(page.locator("#status")).hasText("In the past, at #1");
        button(page, "Back to live").click();
        app.expectShown("a", "b", "c");
        press(2, "Skip");
        app.expectShown("a", "c");
        press(2, "Unskip");
        app.expectShown("a", "b", "c");
        row(3).dragTo(row(0));
        app.expectShown("c", "a", "b");
        expect(page.locator(".row .id")).hasText(new String[] {"0", "3", "1", "2"});
        press(1, "Skip");
        button(page, "Sweep").click();
        app.expectIds(0, 3, 2);
        confirm("Commit");
        app.expectIds(0);
        app.add("d").expectShown("c", "b", "d");
        expect(row(1)).isVisible();
        confirm("Revert");
        app.expectShown("c", "b");
        confirm("Reset");
        app.expectShown();

        button(page, "Pause").click();
        expect(page.locator("#status")).hasText("Paused");
        app.add("x", "y").expectIds(0, 1);
        expect(row(1)).isVisible();
        confirm("Pause");
        app.expectIds(0);
        button(page, "Lock").click();
        expect(page.locator("#status")).hasText("Locked");
        assertThatThrownBy(() -> app.add("z")).isInstanceOf(DispatchRefusedException.class);
        button(page, "Lock").click();
        expect(page.locator("#status")).hasText("Live");
        app.add("z").expectShown("x", "y", "z");
    }

    @Test
    void theSliderStepsAndPlays() {
        openWith("a", "b", "c");

        page.locator("#slider").fill("1");
        app.expectShown("a");
        button(page, "Step forward").click();
        app.expectShown("a", "b");
        button(page, "Step back").click();
        app.expectShown("a");
        button(page, "Back to live").click();
        expect(page.locator("#status")).hasText("Live");

        StepVerifier.create(app.store.select(state -> state.chores().size()))
                .expectNext(3)
                .then(() -> button(page, "Play").click())
                .expectNext(0, 1, 2, 3)
                .thenCancel()
                .verify();
        expect(button(page, "Play")).hasAttribute("aria-pressed", "false");
    }

    @Test
    void theKeyboardDoesItToo() {
        openWith("a", "b", "c");

        page.keyboard().press("ArrowLeft");
        expect(page.locator("#status")).hasText("In the past, at #2");
        app.expectShown("a", "b");
        page.keyboard().press("End");
        expect(page.locator("#status")).hasText("Live");
        page.keyboard().press("ArrowUp");
        page.keyboard().press("Alt+ArrowUp");
        app.expectShown("b", "a", "c");
        page.keyboard().press("s");
        app.expectShown("a", "c");
        page.keyboard().press("Enter");
        app.expectShown();
        page.keyboard().press("?");
        expect(page.locator("#help")).containsText("Skip or unskip it");
        photograph(page, "inspector-help");
    }

    @Test
    void theDispatchBoxOffersEachActionWithItsFieldsAndShowsWhatIsWrong() {
        openWith();

        button(page, "Dispatch…").click();
        expect(page.locator("#kind option")).hasText(new String[] {"Add", "Finish", "Search", "A literal…"});
        page.getByLabel("title String").fill("say \"hi\"");
        page.getByLabel("minutes int").fill("soon");
        button(page, "Dispatch").click();
        expect(page.locator("#form-error")).containsText("the field 'minutes' is no literal");
        photograph(page, "inspector-dispatch");

        page.getByLabel("minutes int").fill("5");
        button(page, "Dispatch").click();
        app.expectShown("say \"hi\"");
        expect(page.locator("#form-error")).isHidden();

        page.locator("#kind").selectOption("A literal…");
        page.locator("#fields input").fill("{ type: 'Finish', id: 1 }");
        page.keyboard().press("Enter");
        app.expectShown("say \"hi\"*");

        page.keyboard().press("Escape");
        expect(page.locator("#dispatcher")).isHidden();
    }

    @Test
    void exportsAndImportsBothFormsAndNamesABadFile(@TempDir Path folder) throws IOException {
        openWith("a", "b");

        for (String form : List.of("Export", "Export actions")) {
            Path file = page.waitForDownload(button(page, form)::click).path();
            app.history.reset();
            page.waitForFileChooser(button(page, "Import")::click).setFiles(file);
            page.locator("#agree").click();
            app.expectShown("a", "b");
        }

        page.locator("#file").setInputFiles(Files.writeString(folder.resolve("bad.json"), "[{\"type\": \"Zap\"}]"));
        page.locator("#agree").click();
        expect(page.locator("#notice")).containsText("import bad.json: in action 1 (Zap)");
        app.expectShown("a", "b");
        assertThat(page.locator("#notice").boundingBox().y)
                .isGreaterThanOrEqualTo(page.locator("main").boundingBox().y
                        + page.locator("main").boundingBox().height);
        expect(page.locator("#notice")).isHidden();
    }

    @Test
    void marksAnActionThatFailsInAReplay() {
        openWith("a");
        app.store.dispatch(new Finish(1));

        press(1, "Skip");

        expect(page.locator("#story .failure")).containsText("there is no chore 1");
        expect(page.locator(".row.failed")).hasCount(1);
        photograph(page, "inspector-failed");
    }

    @Test
    void drawsTheSelectorsAndWhatTheChosenActionDidToThem() {
        openWith();
        app.subscribeSelectors();
        app.add("Water the fern", "Oil the bike chain", "Return the ladder", "Label the jam jars", "Sweep the porch");
        app.store.dispatch(new Search("the"));
        app.store.dispatch(new Finish(2));
        app.add("Call the plumber").store.dispatch(new Search("ladder"));
        app.store.dispatch(new Finish(3));
        app.add("Buy twine");

        row(7).click();
        tab("selectors");

        expect(page.locator("#title")).containsText("#7");
        expect(page.locator("g.emitted .label")).hasText(new String[] {"minutes left", "byId ×12"});
        expect(page.locator("g[data-label='open chores']")).containsText("9 runs · 2 hits");
        expect(page.locator("tr", new Page.LocatorOptions().setHasText(Pattern.compile("^all done"))))
                .containsText("open choressame result");
        expect(page.locator("tr", new Page.LocatorOptions().setHasText(Pattern.compile("^byId"))))
                .containsText("key 2: {id: 2, title: \"Oil the bike chain\"");
        photograph(page, "inspector-light");
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
        expect(page.locator("body")).hasCSS("background-color", "rgb(20, 24, 29)");
        photograph(page, "inspector-dark");
        expect(tab("diff")).containsText("done");
        photograph(page, "inspector-diff");
        page.locator("#theme").click();
        expect(page.locator("body")).hasCSS("background-color", "rgb(255, 255, 255)");
        page.setViewportSize(600, 800);
        photograph(page, "inspector-narrow");
    }

    @Test
    void textStaysTextAndNumbersKeepTheirDigitsAndNothingLoadsFromElsewhere() {
        String markup = "<img src=x onerror=alert(1)><b>bold</b>";
        open(new Chores(new App(Entities.empty(), "", Long.MAX_VALUE - 1)).add(markup));

        for (String part : List.of("diff", "action", "state")) {
            expect(tab(part)).containsText(markup);
            expect(page.locator("#panel img, #panel b")).hasCount(0);
        }

        expect(page.locator("#panel")).containsText("nextId:9223372036854775807");
        assertThat((List<?>) page.evaluate("performance.getEntriesByType('resource').map((entry) => entry.name)"))
                .isNotEmpty()
                .allMatch(
                        address -> address.toString().startsWith(inspector.uri().toString()));
    }

    @Test
    void saysWhenTheApplicationHasGone() {
        openWith("a");

        inspector.close();

        expect(page.locator("#status")).hasText("Disconnected");
        expect(page.locator("#offline")).containsText("does not answer");
        expect(button(page, "Reset")).isDisabled();
        photograph(page, "inspector-disconnected");
    }

    @Test
    void aLargeStateOpensInPagesWhileActionsPourIn() {
        open(new Chores(withRows(100_000)));
        app.subscribeSelectors();
        Random random = new Random(1);
        Disposable flood = Flux.interval(Duration.ofMillis(10))
                .onBackpressureDrop()
                .take(12_000)
                .subscribe(tick ->
                        IntStream.range(0, 100).forEach(i -> app.store.dispatch(new Finish(random.nextInt(100_000)))));
        try {
            Locator panel = tab("state");
            for (String line : List.of("100,000 rows", "70,000 … 79,999", "73,100 … 73,199")) {
                panel.getByText(line).click();
            }
            expect(panel).containsText("chore 73150");
            expect(page.locator("#count")).hasText("1,000 actions");
            assertThat(page.locator("*").count()).isLessThan(2000);
            photograph(page, "inspector-large");

            button(page, "Step back").click();
            expect(page.locator("#position")).hasText("before the base");
        } finally {
            flood.dispose();
        }
    }

    @Test
    void theListFollowsAgainOnceTheChoiceIsDropped() {
        openWith(Collections.nCopies(60, "a").toArray(String[]::new));
        expect(row(60)).isInViewport();
        page.keyboard().press("ArrowUp");
        expect(page.locator("#title")).containsText("#59");

        app.add("b", "c", "d", "e");
        expect(page.locator("#count")).hasText("64 actions");
        page.keyboard().press("Escape");

        expect(row(64)).isInViewport();
    }

    @Test
    void oneComponentIsOneBoxAndTheUnnamedHaveTheirLinesAndAFailureStays() {
        openWith();
        app.store.select(createSelector(App::query, String::length)).subscribe();
        app.store
                .select(createSelector(App::query, query -> 10 / (4 - query.length())))
                .onErrorComplete()
                .subscribe();
        app.store.dispatch(new Search("a"));

        Locator panel = tab("selectors");
        expect(panel.locator("g .label")).hasText(new String[] {"state.query", "selector", "selector"});
        expect(panel.locator("g").last()).containsText("InspectorPageTest.java:");
        app.store.dispatch(new Search("boom"));

        expect(panel.locator("table")).containsText("failed java.lang.ArithmeticException");
        app.store.dispatch(new Search("later"));
        page.getByLabel("Only what ran").uncheck();
        expect(panel.locator("g.failed.ended")).containsText("failed, and ended");
    }

    @Test
    void nothingThatDropsTheHistoryHappensWithoutAYes() {
        openWith("a");
        button(page, "Pause").click();
        expect(page.locator("#status")).hasText("Paused");
        app.add("b");

        page.keyboard().press("p");
        expect(page.locator("#confirm")).containsText("starts anew");
        photograph(page, "inspector-confirm");
        page.keyboard().press("Enter");
        for (String command : List.of("Reset", "Revert", "Commit")) {
            button(page, command).click();
            expect(page.locator("#question")).hasText(command + "?");
            page.keyboard().press("Escape");
        }

        // Commands arrive in order, so none of those can still be on its way.
        button(page, "Lock").click();
        expect(page.locator("#status")).hasText("Paused · Locked");
        app.expectIds(0, 1, 2);
    }

    @Test
    void holdKeepsTheListStillWhileRecordingGoesOn() {
        openWith("first");
        button(page, "Hold").click();
        expect(page.locator("#count")).hasText("1 action, held");

        app.add(Collections.nCopies(1500, "more").toArray(String[]::new));
        row(1).click();

        expect(tab("action")).containsText("first");
        button(page, "Hold").click();
        expect(page.locator("#count")).hasText("1,000 actions");
    }

    @Test
    void aRowThatIsPressedStaysUnderThePointerWhileActionsArrive() {
        openWith(Collections.nCopies(60, "a").toArray(String[]::new));
        row(55).hover();

        page.mouse().down();
        app.add("b", "c", "d");
        expect(page.locator("#count")).hasText("63 actions");
        page.mouse().up();

        expect(page.locator("#title")).containsText("#55");
    }

    @Test
    void theArrowsMoveInATreeAndLeaveTheApplicationAlone() {
        openWith("a", "b");
        tab("state");
        line("title: \"b\"").click();
        expect(line("minutes:10")).isVisible();

        page.keyboard().press("ArrowDown");
        page.keyboard().press("ArrowLeft");
        page.keyboard().press("ArrowLeft");

        expect(line("title: \"b\"")).hasAttribute("aria-expanded", "false");
        button(page, "Lock").click();
        expect(page.locator("#status")).hasText("Locked");
    }

    @Test
    void theDetailsSayThatTheyAreLoadingAndNameNoOtherAction() {
        openWith("a", "b");
        expect(page.locator("#title")).containsText("#2");
        List<Route> waiting = new ArrayList<>();
        page.route("**/api/children?*", route -> {
            waiting.add(route);
            if (waiting.size() > 1) {
                route.resume();
            }
        });

        row(1).click();

        expect(page.locator("#loading")).isVisible();
        expect(page.locator("#title")).hasText("#1");
        expect(page.locator("#panel")).hasAttribute("aria-busy", "true");
        page.waitForCondition(() -> !waiting.isEmpty());
        waiting.get(0).resume();
        expect(page.locator("#panel")).containsText("\"a\"");
        expect(page.locator("#loading")).isHidden();
    }

    @Test
    void severalStoresShareThePageAndAKeptLinkCarriesOnAfterARestart(@TempDir Path folder) {
        app = new Chores(EMPTY).add("mine");
        Inspector.Builder options = Inspector.builder().keepLinkIn(folder.resolve("link"));
        try (Chores other = new Chores(EMPTY).add("x", "y", "z")) {
            inspector = options.start(app.history).add(other.history);
            page = CHROMIUM.open(inspector.uri());
            expect(page.locator("#count")).hasText("1 action");
            page.locator("#stores").selectOption("2");
            expect(page.locator("#count")).hasText("3 actions");
        }
        expect(page.locator("#count")).hasText("1 action");

        app.close();
        expect(page.locator("#status")).hasText("Disconnected");
        app = new Chores(EMPTY).add("after", "the restart");
        options.start(app.history);

        expect(page.locator("#count")).hasText("2 actions");
        expect(page.locator("#panel")).containsText("the restart");
    }
}
