package dev.weir.devtools;

import static dev.weir.selectors.Selectors.createSelector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.devtools.Todos.Action;
import dev.weir.devtools.Todos.Add;
import dev.weir.devtools.Todos.App;
import dev.weir.devtools.Todos.Filter;
import dev.weir.devtools.Todos.Remove;
import dev.weir.devtools.Todos.Toggle;
import dev.weir.store.Overlap;
import dev.weir.store.Plugin;
import dev.weir.store.Store;
import dev.weir.store.Transition;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import tools.jackson.databind.JsonNode;

/** What the inspector tells of things that went wrong. */
class FailuresTest {
    private final List<Throwable> reported = new ArrayList<>();
    private Todos app;
    private Tab tab;

    private void start(UnaryOperator<Store.Builder<App, Action>> options) {
        app = new Todos(Todos.options().maxSize(20).build(), builder -> options.apply(builder.onError(reported::add)));
        tab = new Tab(Inspector.start(app.history).uri());
    }

    @AfterEach
    void close() {
        app.close();
    }

    private List<String> rows() {
        return tab.rows("", "type", "failure");
    }

    @Test
    void aRefusedActionIsListedButIsNoPartOfTheIdsTheReplaysOrTheExports() {
        start(builder -> builder);
        app.add("a");
        assertThatThrownBy(() -> app.store.dispatch(new Remove(7))).isInstanceOf(NoSuchElementException.class);
        app.add("b");

        assertThat(rows()).containsExactly("0 @@INIT", "1 todos/add", "f1 Remove No value present", "2 todos/add");
        JsonNode entry = tab.get("entry?id=f1");
        assertThat(entry.at("/failures/0/heading").asString()).startsWith("The reducer threw");
        assertThat(entry.at("/failures/0/line").asString()).startsWith("Todos.reduce (Todos.java:");
        assertThat(entry.at("/origin/line").asString()).contains("FailuresTest.java:");
        assertThat(tab.text(tab.ofEntry("f1", "value?part=action&path=/id"))).isEqualTo("7");
        assertThat(app.ids()).containsExactly(0L, 1L, 2L);
        assertThat(tab.get("export").toString() + tab.get("export-actions")).doesNotContain("Remove");
        app.history.skip(1);
        assertThat(tab.rows("failed=yes")).containsExactly("f1");
        assertThat(tab.post("skip?id=f1", "").statusCode()).isEqualTo(400);
    }

    @Test
    void aBatchIsListedByTheActionThatItFailedAt() {
        start(builder -> builder);

        assertThatThrownBy(() -> app.store.dispatchAll(List.of(new Add("a"), new Remove(7))))
                .isInstanceOf(NoSuchElementException.class);

        assertThat(rows()).containsExactly("0 @@INIT", "f1 Remove No value present");
    }

    @Test
    void eachOtherRefusalIsListedOnce() {
        start(builder -> builder.middleware((action, store, next) -> next.accept(action))
                .middleware((action, store, next) -> {
                    if (action instanceof Filter) {
                        throw new IllegalArgumentException("not yours");
                    }
                    next.accept(action);
                }));

        assertThatThrownBy(() -> app.store.dispatch(new Filter("x"))).hasMessage("not yours");
        assertThatThrownBy(() -> app.store.dispatch(new Remove(7))).isInstanceOf(NoSuchElementException.class);
        app.history.lock();
        assertThatThrownBy(() -> app.add("a")).hasMessageContaining("locked");

        assertThat(rows()).hasSize(4).contains("f1 filter/set not yours · middleware", "f2 Remove No value present");
        assertThat(rows().get(3)).startsWith("f3 todos/add").contains("locked");
    }

    @Test
    void aFailedEffectMarksItsOwnActionHoweverLateItFails() {
        Sinks.One<Action> answer = Sinks.one();
        start(builder -> builder.effect("save", Toggle.class, Overlap.QUEUE, (toggle, state) -> answer.asMono()));
        app.store.dispatch(new Toggle(1));
        app.add("later");

        answer.tryEmitError(new IllegalStateException("the disk is full", new ArithmeticException("deeper")));

        assertThat(rows()).containsExactly("0 @@INIT", "1 todos/toggle the disk is full · effect save", "2 todos/add");
        assertThat(tab.get("entry?id=1").at("/failures/0/stack").toString())
                .contains("Caused by: java.lang.ArithmeticException: deeper");
        assertThat(reported).hasSize(1);
    }

    @Test
    void aFailureOutlastsItsActionButNotTheHistory() {
        start(builder -> builder.effect(
                "save", Toggle.class, Overlap.QUEUE, (toggle, state) -> Mono.error(new IllegalStateException("no"))));
        app.store.dispatch(new Toggle(1));

        IntStream.range(0, 30).forEach(i -> app.add("a"));
        assertThat(rows()).startsWith("0 @@INIT", "f1 todos/toggle no · effect save");

        app.history.commit();
        app.add("numbered 1 again");
        assertThat(rows()).containsExactly("0 @@INIT", "1 todos/add");
    }

    @Test
    void aFailedSelectorMarksTheActionThatBrokeItEvenInABurst() {
        start(builder -> builder);
        var fragile = createSelector(App::filter, Integer::parseInt).named("number");
        app.store.dispatch(new Filter("0"));
        app.store
                .select(fragile.andThen(number -> number + 1))
                .onErrorComplete()
                .subscribe();
        app.store.select(fragile).onErrorComplete().subscribe();

        IntStream.range(1, 5000).forEach(i -> app.store.dispatch(new Filter(i < 4995 ? "1" : "x")));

        assertThat(tab.rows("failed=yes", "failure"))
                .singleElement()
                .asString()
                .matches("4996 For input.* · selector number \\(FailuresTest.java:\\d+\\)");
        assertThat(tab.get("entry?id=4996").get("failures")).hasSize(1);
    }

    @Test
    void aSelectorThatFailsAsItIsSubscribedToAndAPluginHaveRowsOfTheirOwn() {
        start(builder -> builder.plugin(new Plugin<>() {
            @Override
            public void onCommit(List<Transition<App, Action>> transitions) {
                throw new IllegalStateException("cannot save");
            }
        }));

        app.add("a");
        app.store
                .select(createSelector(App::filter, Integer::parseInt).named("number"))
                .onErrorComplete()
                .subscribe();

        assertThat(tab.rows("", "type")).containsExactly("0 @@INIT", "1 todos/add", "f1 Failure", "f2 Failure");
        assertThat(rows().get(2)).endsWith("cannot save");
        assertThat(rows().get(3)).contains("selector number");
    }
}
