package dev.weir.store.ui;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.store.Store;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** A chat's field and button, on a toolkit whose events run only when the test says so. */
class FieldTest {
    sealed interface Action {}

    record Typed(String text) implements Action {}

    record Send(String text) implements Action {}

    private final Queue<Runnable> events = new ConcurrentLinkedQueue<>();
    private final Queue<Runnable> late = new ArrayDeque<>();
    private final List<String> sent = new ArrayList<>();
    private final TextEditorTest.Line line = new TextEditorTest.Line("|");
    private Store<String, Action> store;
    private Session<String, Action> session;
    private Field<String> field;
    private Command<String, Action> send;

    private Store.Builder<String, Action> chat() {
        return Store.builder("", (String draft, Action action) -> {
                    if (action instanceof Typed typed) {
                        return typed.text().contains("!") ? draft : typed.text();
                    }
                    sent.add(((Send) action).text() + "/" + draft);
                    return "";
                })
                .deliverOn(Schedulers.immediate());
    }

    private void bind(Function<Action, Publisher<?>> dispatcher) {
        session = new Session<>(new Toolkit("Binder", "a test", events::add, () -> true), store, dispatcher);
        field = session.add(new Field<String>(session, line, draft -> draft, Typed::new));
        send = new Command<>(session, () -> new Send(line.read()), draft -> !draft.isEmpty(), look -> {});
    }

    private void openWithLateAnswers() {
        store = chat().build();
        bind(action -> Mono.create(done -> late.add(() -> {
            store.dispatch(action);
            done.success();
        })));
    }

    private void openWithDebouncer() {
        store = chat().middleware((action, self, next) -> {
                    if (action instanceof Typed) {
                        late.clear();
                        late.add(() -> next.accept(action));
                    } else {
                        next.accept(action);
                    }
                })
                .build();
        bind(Session.dispatcherOf(store));
    }

    /** A line break presses the button. */
    private void type(String keys) {
        for (int i = 0; i < keys.length(); i++) {
            char key = keys.charAt(i);
            if (key == '\n') {
                send.press();
            } else {
                field.catchUp();
                line.text.insert(line.caret++, key);
                field.edited();
                session.flush();
            }
        }
    }

    private void settle() {
        while (!late.isEmpty() || !events.isEmpty()) {
            (late.isEmpty() ? events : late).remove().run();
        }
        field.catchUp();
    }

    @Test
    void messagesThatAreTypedAheadOfTheAnswersAreEachSentAlone() {
        openWithLateAnswers();

        type("hi\nyo\nok");
        settle();

        assertThat(sent).containsExactly("hi/hi", "yo/yo");
        assertThat(List.of(line.read(), store.state(), line.caret)).containsExactly("ok", "ok", 2);
    }

    @Test
    void anActionThatWasNotSentLeavesTheLaterKeysAlone() {
        openWithLateAnswers();

        type("!\nok");
        settle();

        assertThat(sent).isEmpty();
        assertThat(List.of(line.read(), store.state())).containsExactly("ok", "ok");
    }

    @Test
    void aButtonWaitsForADebouncedEdit() {
        openWithDebouncer();

        type("ab\nc");
        assertThat(sent).isEmpty();
        settle();

        assertThat(sent).containsExactly("ab/ab");
        assertThat(List.of(line.read(), store.state())).containsExactly("c", "c");
    }

    @Test
    void aDebouncedEditThatIsRefusedLeavesTheFieldAsItArrives() {
        openWithDebouncer();

        type("a!");
        assertThat(line.read()).isEqualTo("a!");
        settle();

        assertThat(line.read()).isEmpty();
    }

    @Test
    void aClosedWindowWaitsForNoEdit() {
        openWithDebouncer();
        type("a");

        session.setRunning(false);

        assertThat(store.monitor().streams()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "hi, hiyo, '', yo",
        "hi, hihi, '', hi",
        "hi, h, '', ''",
        "hi, hix, HI, HIx",
        "ac, abc, xac, xabc",
        "ac, abc, acx, abcx",
        "'a ', a b, a, a b",
        "'', x, new, newx",
        "a😀, a😁, ba😀, ba😁"
    })
    void anEditIsMadeAgainOnAnotherText(String base, String edited, String other, String expected) {
        assertThat(line.rebase(base, edited, other)).isEqualTo(expected);
    }
}
