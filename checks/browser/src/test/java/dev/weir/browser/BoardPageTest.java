package dev.weir.browser;

import static dev.weir.browser.Chromium.button;
import static dev.weir.browser.Chromium.expect;
import static dev.weir.browser.Chromium.photograph;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.SelectOption;
import dev.weir.examples.board.BoardServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class BoardPageTest {
    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    @TempDir
    Path folder;

    private BoardServer server;
    private Page page;

    @BeforeEach
    void open() {
        server = BoardServer.start(folder, 0);
        page = CHROMIUM.open(server.uri());
        expectConnection("live");
    }

    @AfterEach
    void close() {
        server.close();
        assertThat(CHROMIUM.problems).isEmpty();
    }

    private void expectConnection(String state) {
        expect(page.locator("body")).hasAttribute("data-connection", state);
    }

    private void add(String text) {
        page.getByLabel("New task in To do").fill(text);
        page.keyboard().press("Enter");
    }

    private static Locator tasks(Page page, String column) {
        return page.locator("#column-" + column + " .task .text");
    }

    @Test
    void anotherVisitorSeesEachEditAndTextStaysText() {
        Page other = CHROMIUM.open(server.uri());
        String markup = "<img src=x onerror=alert(1)><b>bold</b>";

        add(markup);
        expect(tasks(other, "TODO")).hasText(new String[] {markup});
        expect(other.locator(".task img, .task b")).hasCount(0);

        page.getByLabel("Move to Doing").click();
        expect(tasks(other, "DOING")).hasText(new String[] {markup});
        button(other, "Rename").click();
        other.getByLabel("New text").fill("Buy milk");
        button(other, "Save").click();
        expect(tasks(page, "DOING")).hasText(new String[] {"Buy milk"});
        photograph(page, "board");
        button(page, "Remove").click();
        expect(other.locator(".task")).hasCount(0);
    }

    @Test
    void aHalfTypedRenameFollowsItsCardWhenAnotherVisitorMovesIt() {
        Page other = CHROMIUM.open(server.uri());
        add("Buy milk");
        button(page, "Rename").click();
        page.getByLabel("New text").fill("Buy tea");
        page.keyboard().press("Home");

        // The column that gains the card is sent after the one that loses it on the way there, and before on the way
        // back.
        other.getByLabel("Move to Doing").click();
        expect(page.locator("#column-DOING").getByLabel("New text")).isFocused();
        page.keyboard().type("Do ");
        photograph(page, "board-renaming");
        other.getByLabel("Move to To do").click();
        expect(page.locator("#column-TODO").getByLabel("New text")).isFocused();
        page.keyboard().type("not: ");
        page.keyboard().press("Enter");

        expect(tasks(other, "TODO")).hasText(new String[] {"Do not: Buy tea"});
        page.getByLabel("Move to Doing").click();
        expect(tasks(other, "DOING")).hasCount(1);
        expect(page.locator(".task")).hasCount(1);
    }

    private void addPerson(String name) {
        page.getByLabel("New person").fill(name);
        page.keyboard().press("Enter");
        expect(button(page, "Remove " + name)).isVisible();
    }

    private Locator card(String text) {
        return page.locator(".task", new Page.LocatorOptions().setHasText(text));
    }

    private void assign(String task, String name) {
        card(task).locator(".assign").click();
        card(task).getByLabel("Assignee").selectOption(new SelectOption().setLabel(name));
        button(page, "Save").click();
        expect(card(task).locator(".view")).isVisible();
    }

    private void label(String task, String labels) {
        card(task).locator(".relabel").click();
        page.keyboard().type(labels);
        page.keyboard().press("Enter");
    }

    private Locator filter(String text) {
        return page.locator(".filter", new Page.LocatorOptions().setHasText(text));
    }

    @Test
    void anotherVisitorSeesPeopleComeAndGoAndNamesStayText() {
        Page other = CHROMIUM.open(server.uri());
        String markup = "<img src=x onerror=alert(1)>";
        add("Buy milk");
        addPerson("Ada");
        assign("Buy milk", "Ada");
        label("Buy milk", "<b>shop</b>, , urgent,");
        expect(other.locator(".task .chip")).hasText(new String[] {"<b>shop</b>", "urgent"});
        expect(other.locator("#people .count")).hasText("1");

        button(page, "Rename Ada").click();
        page.getByLabel("New name").fill(markup);
        button(page, "Save").click();
        expect(other.locator(".task .name")).hasText(markup);
        expect(other.locator("#layout img, #layout b")).hasCount(0);

        assign("Buy milk", "Nobody");
        expect(other.locator("#people .count")).hasText("0");
        assign("Buy milk", markup);
        expect(other.locator(".assignee")).isVisible();
        button(page, "Remove " + markup).click();
        expect(other.locator(".assignee")).isHidden();
        expect(other.locator("#people li")).hasCount(0);
    }

    @Test
    void refusedLabelsStayInTheirEditorWithTheCause() {
        add("Buy milk");

        label("Buy milk", "a,b,c,d,e,f,g,h,i");

        expect(page.locator("#error")).containsText("9 labels. Keep at most 8");
        expect(page.getByLabel("Labels, separated by commas")).hasValue("a,b,c,d,e,f,g,h,i");
    }

    @Test
    void filtersByPersonAndLabelCombineAndEndWithTheirSubject() {
        List.of("Ada Okafor", "Bo Lindqvist", "Chen Wei").forEach(this::addPerson);
        plan("To do", "Write the release notes", "Ada Okafor", "docs");
        plan("To do", "Measure start-up on a cold disk", "Nobody", "speed");
        plan("To do", "Escape <b>markup</b> in the export", "Bo Lindqvist", "bug, urgent");
        plan("Doing", "Translate the café menu", "Chen Wei", "docs");
        plan("Doing", "Mend the flaky upload test", "Ada Okafor", "bug");
        plan("Done", "Choose a file format", "Bo Lindqvist", "");
        expect(page.locator("#labels li")).hasText(new String[] {"bug 2", "docs 2", "speed 1", "urgent 1"});
        page.reload();
        expect(page.locator(".task")).hasCount(6);
        page.setViewportSize(1280, 560);
        photograph(page, "board-people");

        filter("Ada").click();
        expect(page.locator(".text")).hasText(new String[] {"Write the release notes", "Mend the flaky upload test"});
        filter("bug").click();
        expect(page.locator(".text")).hasText(new String[] {"Mend the flaky upload test"});
        expect(page.locator("#column-DOING .count")).hasText("1 of 2");
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
        card("Mend").locator(".assign").click();
        photograph(page, "board-filtered");
        page.keyboard().press("Escape");

        button(page, "Remove Ada Okafor").click();
        expect(page.locator(".task")).hasCount(2);
        filter("bug").click();
        expect(page.locator(".task")).hasCount(6);
        page.setViewportSize(400, 1500);
        photograph(page, "board-narrow");
    }

    private void plan(String column, String text, String assignee, String labels) {
        page.getByLabel("New task in " + column).fill(text);
        page.keyboard().press("Enter");
        assign(text, assignee);
        label(text, labels);
        expect(card(text).locator(".view")).isVisible();
    }

    @Test
    void thePageSaysWhenTheServerIsAwayAndComesBackWithItsTasks() {
        add("Buy milk");
        expect(tasks(page, "TODO")).hasCount(1);
        int port = server.uri().getPort();

        server.close();
        expectConnection("lost");
        expect(page.locator("#offline")).isVisible();
        server = BoardServer.start(folder, port);

        expectConnection("live");
        add("Buy tea");
        expect(tasks(page, "TODO")).hasText(new String[] {"Buy milk", "Buy tea"});
    }

    @Test
    void thePageGivesUpOnAConnectionThatNeverAnswers() throws IOException {
        int port = server.uri().getPort();
        server.close();
        expectConnection("lost");

        Socket silent = requestForTheStream(port);
        try (silent) {
            server = BoardServer.start(folder, port);

            expectConnection("live");
        }
    }

    /** Listens in the server's place until the page asks for its stream, and gives no answer. */
    private static Socket requestForTheStream(int port) throws IOException {
        byte[] wanted = "GET /api/board".getBytes(US_ASCII);
        try (ServerSocket listener = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            while (true) {
                Socket request = listener.accept();
                if (Arrays.equals(request.getInputStream().readNBytes(wanted.length), wanted)) {
                    return request;
                }
                request.close();
            }
        }
    }
}
