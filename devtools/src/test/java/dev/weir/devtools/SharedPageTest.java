package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** One page for several stores, and one link for several starts. */
class SharedPageTest {
    @AutoClose
    private final Todos first = new Todos();

    @AutoClose
    private final Todos second = new Todos(Todos.options().named("Second").build(), builder -> builder);

    @TempDir
    private Path folder;

    private Inspector startKeeping() {
        return Inspector.builder().keepLinkIn(folder.resolve("new/link")).start(first.history);
    }

    private URI linkOfOneStart() {
        try (Inspector inspector = startKeeping()) {
            assertThat(new Tab(inspector.uri()).rows("")).containsExactly("0");
            return inspector.uri();
        }
    }

    @Test
    void eachStoreIsDrivenByItselfAndThePageLastsUntilTheLastCloses() {
        Inspector inspector = Inspector.start(first.history).add(second.history).add(second.history);
        Tab tab = new Tab(inspector.uri());
        first.add("a");
        second.add("b", "c");

        assertThat(tab.get("history?count=0").get("stores").findValuesAsString("name"))
                .containsExactly("App", "Second");
        tab.post("skip?id=1&store=2", "");
        assertThat(first.shown()).containsExactly("a");
        assertThat(second.shown()).containsExactly("c");

        first.close();
        assertThat(tab.post("reset?store=1", "").statusCode()).isEqualTo(410);
        assertThat(tab.rows("store=2")).containsExactly("0", "1", "2");

        second.close();
        assertThatThrownBy(() -> tab.get("history?count=0")).hasCauseInstanceOf(IOException.class);
        assertThatIllegalStateException()
                .isThrownBy(() -> inspector.add(first.history))
                .withMessageContaining("Start another");
    }

    @Test
    void aKeptLinkIsTheSameAtTheNextStartAlsoAfterAnEditorHasSavedIt() throws IOException {
        URI link = linkOfOneStart();
        assertThat(folder.resolve("new/link")).hasContent(link.toString());

        assertThat(linkOfOneStart()).isEqualTo(link);

        Files.writeString(folder.resolve("new/link"), link + "\r\n", StandardCharsets.UTF_16);
        assertThat(linkOfOneStart()).isEqualTo(link);
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no POSIX permissions")
    void aTokenThatOthersCouldReadIsReplaced() throws IOException {
        URI exposed = linkOfOneStart();
        Files.setPosixFilePermissions(folder.resolve("new/link"), PosixFilePermissions.fromString("rw-r-----"));

        assertThat(linkOfOneStart().getPath()).isNotEqualTo(exposed.getPath());
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("new/link"))))
                .isEqualTo("rw-------");
    }

    @Test
    void aTokenWhosePortIsTakenIsReplaced() {
        try (Inspector holder = startKeeping()) {
            assertThat(linkOfOneStart().getPath()).isNotEqualTo(holder.uri().getPath());
        }
    }

    @Test
    void aFileWithAnythingElseIsRefusedAndLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("notes"), "http://127.0.0.1:8000/secret/");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Inspector.builder().keepLinkIn(file).start(first.history))
                .withMessageContaining("name another file")
                .withMessageNotContaining("secret");
        assertThat(file).hasContent("http://127.0.0.1:8000/secret/");
    }
}
