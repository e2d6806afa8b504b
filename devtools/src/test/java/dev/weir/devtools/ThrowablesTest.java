package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.weir.query.QueryState;
import dev.weir.store.Loadable;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import dev.weir.store.Undoable;
import io.vavr.control.Option;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.cert.CertPathBuilder;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.security.auth.x500.X500Principal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.std.ToStringSerializer;

/** A history that holds exceptions is exported, imported and shown. */
class ThrowablesTest {
    private static final AtomicBoolean TRAP_WAS_MADE = new AtomicBoolean();

    record App(Undoable<QueryState<String>> motto, Loadable<String> plain) {}

    record Changed(QueryState<String> motto) {}

    private static final Reducer<Undoable<QueryState<String>>, Object> MOTTO = Reducers.undoable(
            (QueryState<String> old, Object changed) -> ((Changed) changed).motto, Integer.class, Long.class);

    private static final Reducer<App, Changed> REDUCER =
            (app, changed) -> new App(MOTTO.reduce(app.motto, changed), changed.motto.toLoadable());

    @TempDir
    private Path folder;

    private Path file() {
        return folder.resolve("h.json");
    }

    private static Store<App, Changed> failingWith(TimeTravel<App, Changed> history, Throwable... failures) {
        Store<App, Changed> store = Store.builder(
                        new App(Undoable.of(new QueryState.Data<>("flow")), Loadable.idle()), REDUCER)
                .plugin(history)
                .build();
        for (Throwable failure : failures) {
            store.dispatch(new Changed(new QueryState.Failure<>(failure, Option.some("flow"))));
        }
        return store;
    }

    private static Throwable errorIn(App app) {
        return ((QueryState.Failure<String>) app.motto.present()).error();
    }

    static final class Trap extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Trap(String message) {
            super(message);
            TRAP_WAS_MADE.set(true);
        }
    }

    @Test
    void eachComesBackWithItsClassNameAndMessageAndIsWrittenAgainAsItWas() throws IOException {
        var history = TimeTravel.of(App.class, Changed.class);
        Throwable stackless = new IllegalStateException("shared");
        stackless.setStackTrace(new StackTraceElement[0]);
        // The JDK's own subclass, in a package that nobody may reflect on.
        Throwable hidden = catchThrowable(() -> CertPathBuilder.getInstance("PKIX")
                .build(new PKIXBuilderParameters(Set.of(new TrustAnchor("CN=a", anyKey(), null)), selector())));
        Throwable[] failures = {
            new IOException("down"), new ConnectException(), stackless, new AssertionError(7), hidden
        };
        try (Store<App, Changed> store = failingWith(history, failures)) {
            history.commit();
            List.of(failures)
                    .forEach(failure -> store.dispatch(new Changed(new QueryState.Failure<>(failure, Option.none()))));
            history.exportTo(file());
            String first = Files.readString(file());
            history.assertReplays(file(), REDUCER);
            history.importFrom(file());

            assertThat(history.snapshot().entries().stream()
                            .skip(1)
                            .map(entry -> errorIn(entry.state()).toString()))
                    .containsExactlyElementsOf(
                            List.of(failures).stream().map(Throwable::toString).toList());
            history.exportTo(file());
            assertThat(Files.readString(file())).isEqualTo(first);
        }
    }

    private static PublicKey anyKey() throws GeneralSecurityException {
        return KeyPairGenerator.getInstance("EC").generateKeyPair().getPublic();
    }

    private static X509CertSelector selector() {
        var selector = new X509CertSelector();
        selector.setSubject(new X500Principal("CN=b"));
        return selector;
    }

    @Test
    void aClassThatAFileNamesIsNeverMadeAndABadRecordIsRefused() throws IOException {
        var history = TimeTravel.of(App.class, Changed.class);
        try (Store<App, Changed> store = failingWith(history, new IOException("down"))) {
            history.exportActionsTo(file());
            String good = Files.readString(file());
            Files.writeString(file(), good.replace("java.io.IOException", Trap.class.getName()));
            history.importFrom(file());
            assertThat(errorIn(store.state())).hasToString(Trap.class.getName() + ": down");
            assertThat(TRAP_WAS_MADE).isFalse();

            Files.writeString(file(), good.replace("message", "massage"));
            assertThatThrownBy(() -> history.importFrom(file())).hasMessageContainingAll("/motto/error", "$throwable");
        }
    }

    private List<String> shown(TimeTravel<App, Changed> history) {
        try (Store<App, Changed> store = failingWith(history, new IOException("hunter2"))) {
            store.dispatch(new Changed(new QueryState.Failure<>(new IOException("hunter2!"), Option.none())));
            Tab tab = new Tab(Inspector.start(history).uri());
            history.exportTo(file());
            history.assertReplays(file(), REDUCER);
            return List.of(
                    tab.everything(1, "action", ""),
                    tab.everything(2, "state", ""),
                    tab.everything(1, "diff", ""),
                    tab.text("export"),
                    tab.text("export-actions"));
        }
    }

    @Test
    void itsMessageIsHiddenOnceAnythingIsRedacted() {
        var options = TimeTravel.builder(App.class, Changed.class);

        assertThat(shown(options.build())).allSatisfy(text -> assertThat(text).contains("IOException", "hunter2"));
        assertThat(shown(options.redact("token").build()))
                .allSatisfy(text -> assertThat(text).contains("IOException").doesNotContain("hunter2"));
    }

    @Test
    @SuppressWarnings("serial")
    void oneWithNoWordsIsCalledTheSameAfterAnImport() {
        var history = TimeTravel.of(App.class, Changed.class);
        try (Store<App, Changed> store = failingWith(history, new IOException(" "), new RuntimeException() {})) {
            history.exportTo(file());
            history.importFrom(file());
            history.assertReplays(file(), REDUCER);

            assertThat(store.state().plain.error()).contains("ThrowablesTest$1");
            history.jumpTo(1);
            assertThat(store.state().plain.error()).contains("IOException");
        }
    }

    @Test
    void redactingErrorsLeavesALoadableWithoutOneReadable() {
        var history =
                TimeTravel.builder(Outcome.class, String.class).redact("error").build();
        try (Store<Outcome, String> store = Store.builder(
                        new Outcome(Loadable.idle()),
                        (Outcome old, String text) -> new Outcome(Loadable.failed("hunter2")))
                .plugin(history)
                .build()) {
            store.dispatch("fail");
            history.exportTo(file());
            history.importFrom(file());

            history.jumpTo(0);
            assertThat(store.state().work).isEqualTo(Loadable.idle());
        }
    }

    record Outcome(Loadable<String> work) {}

    @Test
    void aSerializerOfTheApplicationsWins() {
        var history = TimeTravel.builder(App.class, Changed.class)
                .configure(mapper -> mapper.addModule(
                        new SimpleModule().addSerializer(Throwable.class, ToStringSerializer.instance)))
                .build();
        try (Store<App, Changed> store = failingWith(history, new IOException("down"))) {
            assertThat(new Tab(Inspector.start(history).uri()).everything(1, "state", ""))
                    .contains(errorIn(store.state()).toString())
                    .doesNotContain("$throwable");
        }
    }

    abstract static sealed class Refusal extends Exception {
        private static final long serialVersionUID = 1L;

        Refusal(String message) {
            super(message);
        }
    }

    static final class Forbidden extends Refusal {
        private static final long serialVersionUID = 1L;

        Forbidden(String what) {
            super("may not " + what);
        }
    }

    @JsonIncludeProperties({"code", "stackTrace"})
    static final class Status extends Exception {
        private static final long serialVersionUID = 1L;

        private final int code;

        @JsonCreator
        Status(@JsonProperty("code") int code) {
            this.code = code;
        }

        public int getCode() {
            return code;
        }
    }

    record Narrow(IOException io, Refusal refusal, Option<Status> status) {}

    private Narrow afterAnImport(Narrow first) {
        var history = TimeTravel.of(Narrow.class, Integer.class);
        try (Store<Narrow, Integer> store = Store.builder(first, (Narrow same, Integer any) -> same)
                .plugin(history)
                .build()) {
            store.dispatch(1);
            history.exportTo(file());
            history.importFrom(file());
            history.exportTo(file());
            return store.state();
        }
    }

    @Test
    void whereANarrowerClassIsDeclaredThatOneIsMade() throws IOException {
        Narrow read =
                afterAnImport(new Narrow(new FileNotFoundException("a.txt"), new Forbidden("read"), Option.none()));

        assertThat(read.io).isExactlyInstanceOf(IOException.class).hasMessage("a.txt");
        assertThat(read.refusal).isInstanceOf(Forbidden.class).hasMessage("may not read");
        assertThat(Files.readString(file()))
                .contains("java.io.FileNotFoundException")
                .doesNotContain("may not may");
    }

    @Test
    void oneThatCannotBeMadeOfItsMessageIsRefusedUnlessItComesBackWhole() {
        Narrow narrow = new Narrow(new IOException(), new Forbidden("read"), Option.some(new Status(404)));
        assertThatThrownBy(() -> afterAnImport(narrow))
                .hasMessageContainingAll("/status", "Give it one, or declare a Throwable");

        narrow.status.get().setStackTrace(new StackTraceElement[0]);
        assertThat(afterAnImport(narrow).status.get().getCode()).isEqualTo(404);
    }
}
