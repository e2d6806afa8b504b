package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.devtools.Todos.Action;
import dev.weir.devtools.Todos.Add;
import dev.weir.devtools.Todos.App;
import dev.weir.devtools.Todos.Filter;
import dev.weir.devtools.Todos.Toggle;
import dev.weir.store.Overlap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import tools.jackson.databind.JsonNode;

/** Who dispatched an action, and what its effects are doing. */
class OriginsTest {
    @AutoClose
    private final Todos app = new Todos(
            Todos.options().build(),
            builder -> builder.onError(failure -> {}).middleware((action, store, next) -> next.accept(action)));

    private final Tab tab = new Tab(Inspector.start(app.history).uri());
    private final List<Sinks.One<Action>> calls = new ArrayList<>();

    private Mono<Action> call() {
        calls.add(Sinks.one());
        return calls.get(calls.size() - 1).asMono();
    }

    private List<String> runs() {
        return tab.get("effects")
                .at("/0/runs")
                .valueStream()
                .map(run -> run.at("/cause/id") + " " + run.get("status").asString())
                .toList();
    }

    @Test
    void aDispatchHasItsThreadAndTheLineThatCalledAndNotTheMiddlewares() throws InterruptedException {
        int line = new Throwable().getStackTrace()[0].getLineNumber();
        Thread clicks = new Thread(() -> app.store.dispatch(new Add("a")), "clicks");
        clicks.start();
        clicks.join();
        app.store.dispatchAll(List.of(new Add("b"), new Add("c")));

        JsonNode origin = tab.get("entry?id=1").get("origin");
        assertThat(origin.get("thread").asString()).isEqualTo("clicks");
        assertThat(origin.get("line").asString()).endsWith("(OriginsTest.java:" + (line + 1) + ")");
        assertThat(tab.get("entry?id=3").at("/origin/line").asString()).endsWith(":" + (line + 4) + ")");
    }

    @Test
    void anEffectsOutputAndItsCauseLinkToEachOtherEvenIfTheCausesAreOneInstance() {
        app.store.addEffect("save", Toggle.class, Overlap.QUEUE, (toggle, state) -> call());
        Toggle toggle = new Toggle(1);
        app.store.dispatch(toggle);
        app.store.dispatch(toggle);

        calls.get(0).tryEmitValue(new Filter("first"));
        calls.get(1).tryEmitValue(new Filter("second"));

        assertThat(tab.get("entry?id=3").at("/origin/effect").asString()).isEqualTo("save");
        assertThat(tab.get("entry?id=3").at("/origin/cause")).hasToString("{\"id\":1,\"type\":\"todos/toggle\"}");
        assertThat(tab.get("entry?id=2").get("led")).hasToString("[{\"id\":\"4\",\"type\":\"filter/set\"}]");
        assertThat(tab.get("entry?id=2").at("/runs/0/status").asString()).isEqualTo("completed");
    }

    @Test
    void aRunFromBeforeAResetDoesNotLinkToTheActionThatNowHasItsId() {
        app.store.addEffect("save", Toggle.class, Overlap.QUEUE, (toggle, state) -> call());
        app.store.dispatch(new Toggle(1));
        app.history.reset();
        app.add("innocent");

        calls.get(0).tryEmitValue(new Filter("late"));

        assertThat(tab.get("entry?id=2").get("origin").has("cause")).isFalse();
        assertThat(tab.get("entry?id=1").get("led")).isEmpty();
    }

    @Test
    void aGeneralEffectsOutputNamesTheEffect() {
        app.store.addEffect("echo", Add.class, (adds, view) -> adds.map(add -> new Filter(add.text())));

        app.add("a");

        assertThat(tab.get("entry?id=2").at("/origin/effect").asString()).isEqualTo("echo");
        assertThat(tab.get("entry?id=2").at("/origin/general").asBoolean()).isTrue();
    }

    @Test
    void runsAreListedAsTheyWaitRunAndEnd() {
        app.store.addEffect("save", Toggle.class, Overlap.QUEUE, (toggle, state) -> call());
        IntStream.range(0, 4).forEach(i -> app.store.dispatch(new Toggle(i)));

        calls.get(0).tryEmitEmpty();
        calls.get(1).tryEmitError(new IllegalStateException("no"));

        assertThat(runs()).containsExactly("1 completed", "2 failed", "3 running", "4 waiting");
        assertThat(tab.get("effects").at("/0/waiting").asInt()).isOne();
    }

    @Test
    void theRunThatIsStuckStaysInSightAmongManyThatEnd() {
        app.store.addEffect(
                "find", Toggle.class, Overlap.PARALLEL, (toggle, state) -> toggle.id() == 0 ? call() : Mono.empty());

        IntStream.range(0, 500).forEach(i -> app.store.dispatch(new Toggle(i)));

        assertThat(runs()).startsWith("1 running").endsWith("500 completed").hasSizeLessThan(20);
    }

    @Test
    void aRunStillSaysWhatItIsForWhenItsActionHasLeftTheHistory() {
        app.store.addEffect("save", Toggle.class, Overlap.QUEUE, (toggle, state) -> call());
        app.store.dispatch(new Toggle(7));

        app.history.commit();

        assertThat(tab.get("effects").at("/0/runs/0").toString())
                .contains("todos/toggle", "id: 7")
                .doesNotContain("cause");
    }

    @Test
    void aSupersededRunIsCancelled() {
        app.store.addEffect("find", Filter.class, Overlap.LATEST, (filter, state) -> call());

        app.store.dispatch(new Filter("a"));
        app.store.dispatch(new Filter("ab"));

        assertThat(runs()).containsExactly("1 cancelled", "2 running");
    }

    @Test
    void anActionInTheMiddleOfAFloodOfOthersKeepsItsOriginAndItsTrace() {
        app.store.select(App::nextId).subscribe();

        IntStream.range(0, 20_000)
                .forEach(i -> app.store.dispatch(i == 19_500 ? new Add("a click") : new Filter("tick")));

        JsonNode click = tab.get("entry?id=19501");
        assertThat(click.at("/origin/line").asString()).contains("OriginsTest.java");
        assertThat(click.get("steps").findValuesAsString("label")).containsExactly("state.nextId");
    }
}
