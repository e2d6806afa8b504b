package dev.weir.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vavr.collection.Vector;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Outside a history, a throwable is refused in words that name it. */
class ThrowableTest {
    record Screen(Vector<Throwable> errors) {}

    record Narrow(IOException error) {}

    static final class Awkward extends RuntimeException {
        private static final long serialVersionUID = 1L;

        @SuppressWarnings("DoNotCallSuggester") // Jackson calls it.
        public String getBody() {
            throw new IllegalStateException("already read");
        }
    }

    private static <T extends Throwable> T stackless(T failure) {
        failure.setStackTrace(new StackTraceElement[0]);
        return failure;
    }

    static Stream<Throwable> failures() {
        return Stream.of(
                new Throwable("secret"),
                new UncheckedIOException(new IOException("secret")),
                stackless(new IllegalStateException("secret")),
                new Awkward());
    }

    @ParameterizedTest
    @MethodSource("failures")
    void itIsRefusedAtItsOwnPathWithARemedy(Throwable failure) {
        StateJson<Screen> json = StateJson.of(Screen.class);
        Screen failed = new Screen(Vector.of(failure));
        String words = ": a Throwable has no JSON form. Keep its message instead, as a Loadable does, or leave it out"
                + " of what is saved.";

        assertThatThrownBy(() -> json.toJson(failed)).hasMessage("writing JSON at /errors/0" + words);
        assertThatThrownBy(() -> json.diff(new Screen(Vector.empty()), failed))
                .hasMessageStartingWith("writing JSON at /errors")
                .hasMessageEndingWith(words);
    }

    @Test
    void aHistorysFormIsNotRead() {
        assertThatThrownBy(() -> StateJson.of(Narrow.class)
                        .fromJson("{\"error\": {\"$throwable\": \"java.io.IOException\", \"message\": \"down\"}}"))
                .hasMessageContaining("at /error: a Throwable has no JSON form");
    }

    @Test
    void oneThatComesBackAsItWasIsStillWritten() {
        StateJson<Narrow> json = StateJson.of(Narrow.class);

        assertThat(json.fromJson(json.toJson(new Narrow(stackless(new IOException("down")))))
                        .error())
                .hasMessage("down");
    }
}
