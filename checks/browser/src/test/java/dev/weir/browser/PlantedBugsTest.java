package dev.weir.browser;

import static dev.weir.browser.Chromium.button;
import static dev.weir.browser.Chromium.expect;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.KeyboardModifier;
import dev.weir.browser.Tracker.Assign;
import dev.weir.browser.Tracker.Column;
import dev.weir.browser.Tracker.Dismiss;
import dev.weir.browser.Tracker.Move;
import dev.weir.browser.Tracker.PlanSprint;
import dev.weir.browser.Tracker.Rename;
import dev.weir.browser.Tracker.Search;
import dev.weir.browser.Tracker.Tick;
import dev.weir.browser.Tracker.Undo;
import dev.weir.devtools.Inspector;
import dev.weir.devtools.RequestsTab;
import java.net.URI;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Finds each of the {@link Tracker}'s bugs from its symptom, by the clicks that a person would make after the fact. */
class PlantedBugsTest {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    private static Tracker app;
    private static URI link;

    private Page page;

    /** No test changes the history, so one afternoon's use serves them all. */
    @BeforeAll
    static void useTheApplicationWithThePageClosed() {
        app = new Tracker();
        app.openScreens();
        Inspector inspector = Inspector.start(app.history);
        RequestsTab.add(inspector, app.cache);
        link = inspector.uri();

        for (int id = 4190; id < 4202; id++) {
            app.onClick(new Move(id, Column.REVIEW));
            app.answer();
            app.onClick(new Tick(id - 4190));
        }
        app.onClick(new Move(4217, Column.DOING));
        app.onClick(new Assign(4217, 5));
        app.answer();
        app.onClick(new Rename(4203, ""));
        List.of("the", "the (e").forEach(text -> app.onClick(new Search(text)));
        app.answer();
        app.onClick(new Search(""));
        app.onClick(new PlanSprint(0));
        app.onClick(new Rename(4204, "mend the upload"));
        app.onClick(new Undo());
        app.onClick(new Dismiss(0));
        IntStream.of(666, 4205, 4206).forEach(id -> app.onClick(new Move(id, Column.DONE)));
        app.answer();
        app.editComment();
    }

    @BeforeEach
    void openThePage() {
        page = CHROMIUM.open(link);
        expect(page.locator("#status")).hasText("Live");
    }

    @AfterEach
    void noScriptHasFailed() {
        assertThat(CHROMIUM.problems).isEmpty();
    }

    @AfterAll
    static void close() {
        app.close();
    }

    private Locator having(String selector, String text) {
        return page.locator(selector, new Page.LocatorOptions().setHasText(text));
    }

    private void tab(String name) {
        page.locator("[data-tab=" + name + "]").click();
    }

    private void photograph(String name) {
        expect(page.locator("#loading")).isHidden();
        Chromium.photograph(page, "tracker-" + name);
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
        Chromium.photograph(page, "tracker-" + name + "-dark");
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.LIGHT));
    }

    @Test
    void aRenameDidNothing() {
        button(page, "3 failed").click();
        expect(page.locator(".row .type")).hasText(new String[] {"Rename", "Search", "PlanSprint"});
        having(".row", "Rename").click();

        expect(page.locator("#story .failure")).containsText("Thrown at Tracker.capitalized (Tracker.java:");
        expect(page.locator("#story .origin")).containsText("Dispatched by Tracker.onClick");
        expect(page.locator("#panel")).containsText("id:4203title:\"\"");
        page.locator("#story .failure summary").click();
        expect(page.locator("#story .failure .own").first()).isVisible();
        photograph("refused");

        having(".row", "Search").click();
        expect(page.locator("#story .failure")).containsText("The effect 'search' failed");
    }

    @Test
    void anAssigneeWentBackByItself() {
        page.keyboard().press("g");
        page.keyboard().type("4,217");
        expect(page.locator("#panel .where")).hasText(new String[] {"issuespresent4217"});
        expect(page.locator("#loading")).isHidden();
        page.locator(".line[data-place$='/4217/assignee']").hover();
        button(page, "Pin").click();
        expect(page.locator(".row .type")).hasText(new String[] {"Assign", "Saved"});
        expect(page.locator(".row .payload")).hasText(new String[] {"→ 5", "→ 1"});

        having(".row", "Saved").click();
        tab("diff");
        expect(page.locator("#story .origin")).containsText("Emitted by the effect save, for #37 Move");
        expect(page.locator(".change").first()).hasText("issuespresent4217assignee51");
        photograph("pinned");

        button(page, "#37 Move").click();
        expect(page.locator(".row.chosen")).containsText("id: 4217, to: \"DOING\"");
        expect(page.locator("#story .consequences")).containsText("It led to #39 Saved");
        page.locator(".row[data-id='39']")
                .click(new Locator.ClickOptions().setModifiers(List.of(KeyboardModifier.SHIFT)));
        expect(page.locator(".row.chosen")).hasCount(3);
        button(page, "Copy the chosen as a test").click();
        expect(page.locator("#copied textarea"))
                .hasValue(Pattern.compile("send\\(new Assign\\(4217, 5\\)\\)[^;]*assignee\\(\\), 1\\)"));
        photograph("test");
    }

    @Test
    void aValueIsFoundWithItsRow() {
        page.keyboard().press("g");
        page.locator("#search").fill("/issues/present/4217/assignee");

        expect(page.locator(".hit-row .line[data-place$='/4217/column']")).containsText("DOING");
        photograph("search");
    }

    @Test
    void nothingIsSavedAnyMore() {
        tab("effects");

        expect(page.locator("tr.effect").first()).hasText("save1 running2 waiting");
        expect(having("tr.run", "cancelled")).hasCount(1);
        expect(having("tr.run", "failed")).containsText("unclosed group");
        photograph("effects");
        having("tr.run", "running").locator("button").click();
        expect(page.locator(".row.chosen")).containsText("id: 666");
    }

    @Test
    void commentsAreStale() {
        app.commentOnTheServer.set("Reproduced on the second try");
        tab("requests");

        expect(having("tr", "comments 12").locator("td").nth(4)).hasText("1");
        expect(having("tr", "comments 4217").locator("td").nth(3)).hasText("1");
        photograph("requests");
        assertThat(app.commentOnTheScreen).hasValue("Cannot reproduce it");
        having("tr", "comments 4217").getByText("Refetch").click();
        page.waitForCondition(() -> app.commentOnTheScreen.get().equals("Reproduced on the second try"));
        having("tr", "comments 31").getByText("Invalidate").click();
        expect(having("tr", "comments 31").getByText("fresh")).hasCount(0);
    }

    @Test
    void everyEditIsSlow() {
        tab("costs");

        expect(page.locator(".costs tr").nth(1)).containsText(Pattern.compile("^selector Tracker\\.java:\\d+"));
        expect(having(".costs tr", "Reducer for Move")).isVisible();
        photograph("costs");
    }

    @Test
    void aFigureHasFrozen() {
        having(".row", "points a day").click();
        tab("selectors");

        expect(page.locator("g .label")).hasText(new String[] {"state.sprintDays", "points a day"});
        expect(page.locator("#story .failure")).containsText("by zero");
        photograph("selector");
        page.getByLabel("Only what ran").uncheck();
        expect(page.locator("g").nth(60)).isAttached();
        button(page, "Fit").click();
        expect(page.locator("g").last()).isInViewport();
        expect(page.locator("g").first()).isInViewport();
        photograph("whole-graph");
    }

    @Test
    void oneMoveAmongManyIsFoundByItsPayloadAndTellsWhatItMadeRun() {
        page.locator("#filter").fill("move|assign -saved id:4217");
        expect(page.locator(".row .type")).hasText(new String[] {"Move", "Assign"});
        page.locator("#filter").fill("");
        button(page, "Types").click();
        page.locator("#types").getByLabel("Tick").uncheck();
        page.keyboard().press("Escape");
        expect(page.locator("#count")).hasText("40 of 52 rows");

        page.locator(".row[data-id='39']").click();
        tab("selectors");

        expect(having(".steps tr", "byId")).containsText("key 4217");
        expect(having(".steps tr", "user5 count")).containsText("625");
        photograph("selectors");
    }

    @Test
    void anOpenElementStaysOpenWhenItsNeighbourGoesAndTheUndoHistoryIsItsSteps() {
        having(".row", "Undo").click();
        tab("state");
        having("#panel .line", "text: \"Synced\", seconds: 5").last().click();
        expect(page.locator(".line[data-place='/toasts/1/text']")).isVisible();

        having(".row", "Dismiss").click();

        expect(page.locator(".line[data-place='/toasts/0/text']")).containsText("Synced");
        expect(page.locator(".line[data-place='/toasts/1/text']")).hasCount(0);
        page.locator(".line[data-place='/issues/future']").click();
        expect(having("#panel .line", "step 1")).containsText("4204 › title:");
        photograph("state");
    }

    @Test
    void anEnumInTheFormIsAChoice() {
        page.keyboard().press("d");

        expect(page.locator("#fields select option"))
                .hasText(new String[] {"BACKLOG", "READY", "DOING", "REVIEW", "DONE"});
    }
}
