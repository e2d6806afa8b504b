package dev.weir.browser;

import static dev.weir.browser.Chromium.button;
import static dev.weir.browser.Chromium.expect;
import static dev.weir.browser.Chromium.photograph;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.weir.examples.board.BoardServer;
import java.nio.file.Path;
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
}
