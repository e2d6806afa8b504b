package dev.weir.devtools;

import static dev.weir.selectors.Selectors.createCachedSelector;
import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.createSelectorFamily;
import static dev.weir.selectors.Selectors.selectEntities;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Entities;
import dev.weir.selectors.EntitySelector;
import dev.weir.selectors.Selector;
import dev.weir.store.Lens;
import dev.weir.store.Store;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import tools.jackson.databind.JsonNode;

/** What the inspector tells of the selectors. */
class SelectorGraphTest {
    record Cart(Entities<Integer, Integer> prices, int rate, String note) {}

    record Change(int row, int price, int rate, String note) {}

    private static final Cart FIRST =
            new Cart(Entities.<Integer, Integer>empty().put(1, 10).put(2, 20), 2, "");

    private final EntitySelector<Cart, Integer, Integer> prices = selectEntities(Cart::prices);
    private final Selector<Cart, Long> total = createSelector(
                    prices.sumLong(price -> price).named("subtotal"), Cart::rate, (subtotal, rate) -> subtotal * rate)
            .named("total");

    private final TimeTravel<Cart, Change> history = TimeTravel.of(Cart.class, Change.class);
    private final Store<Cart, Change> store = Store.builder(
                    FIRST,
                    (Cart cart, Change change) ->
                            new Cart(cart.prices.put(change.row, change.price), change.rate, change.note))
            .plugin(history)
            .build();

    @AfterEach
    void close() {
        store.close();
    }

    private static Map<Integer, String> labels(Tab tab) {
        Map<Integer, String> labels = new HashMap<>();
        tab.get("selectors")
                .get("selectors")
                .forEach(node ->
                        labels.put(node.get("id").asInt(), node.get("label").asString()));
        return labels;
    }

    private static List<String> inputsOf(Tab tab, String label) {
        Map<Integer, String> labels = labels(tab);
        return figuresOf(tab, label)
                .get("inputs")
                .valueStream()
                .map(input -> labels.get(input.asInt()))
                .toList();
    }

    private static List<String> steps(Tab tab, long id) {
        Map<Integer, String> labels = labels(tab);
        return tab.get("entry?id=" + id)
                .get("steps")
                .valueStream()
                .map(step -> labels.get(step.get("id").asInt())
                        + step.get("causes")
                                .valueStream()
                                .map(cause -> " < " + labels.get(cause.asInt()))
                                .collect(Collectors.joining())
                        + (step.get("changed").asBoolean() ? "" : ", same")
                        + (step.get("emitted").asInt() > 0 ? ", emitted " + step.get("emitted") : ""))
                .toList();
    }

    private static JsonNode figuresOf(Tab tab, String label) {
        return tab.get("selectors")
                .get("selectors")
                .valueStream()
                .filter(node -> node.get("label").asString().equals(label))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void tellsWhichRecomputedBecauseOfWhichInputAndWhichEmitted() {
        store.select(total).subscribe();
        store.select(total.andThen(amount -> amount > 0).named("owes")).subscribe();
        Tab tab = new Tab(Inspector.start(history).uri());

        store.dispatch(new Change(1, 10, 3, ""));
        store.dispatch(new Change(1, 10, 3, "only the note"));
        store.dispatch(new Change(1, 11, 3, ""));

        assertThat(steps(tab, 1)).containsExactly("state.rate", "total < state.rate, emitted 1", "owes < total, same");
        assertThat(steps(tab, 2)).isEmpty();
        assertThat(steps(tab, 3))
                .containsExactly(
                        "state.prices",
                        "entities < state.prices",
                        "subtotal < entities",
                        "total < subtotal, emitted 1",
                        "owes < total, same");
        JsonNode subtotal = figuresOf(tab, "subtotal");
        assertThat(List.of(subtotal.get("runs").asInt(), subtotal.get("hits").asInt()))
                .containsExactly(1, 2);
        assertThat(subtotal.get("nanos").asLong()).isPositive();
    }

    @Test
    void theStreamsOfManyRowsAreOneSelectorWhichLeavesWithThem() {
        Tab tab = new Tab(Inspector.start(history).uri());
        Disposable rows = Flux.range(0, 1000)
                .flatMap(id -> store.select(prices.byId(id)), 1000)
                .subscribe();

        store.dispatch(new Change(2, 21, 2, ""));

        assertThat(steps(tab, 1)).endsWith("byId < entities, emitted 1");
        JsonNode byId = figuresOf(tab, "byId");
        assertThat(Stream.of("nodes", "streams", "runs")
                        .map(name -> byId.get(name).asInt()))
                .containsExactly(1000, 1000, 1);
        rows.dispose();
        assertThat(tab.get("selectors").get("total").asInt()).isZero();
    }

    @Test
    void aBatchSharesItsStepsAndAJumpDoesNotOverwriteThem() {
        store.select(total).subscribe();
        Tab tab = new Tab(Inspector.start(history).uri());

        store.dispatchAll(List.of(new Change(1, 10, 3, ""), new Change(1, 10, 4, "")));
        history.jumpTo(0);
        store.dispatch(new Change(1, 10, 5, ""));

        assertThat(tab.get("entry?id=1").get("batch").asInt()).isEqualTo(2);
        assertThat(steps(tab, 1))
                .isEqualTo(steps(tab, 2))
                .containsExactly("state.rate", "total < state.rate, emitted 1");
        assertThat(steps(tab, 3)).isEmpty();
    }

    @Test
    void commitsThatWaitedInTheBacklogGetTheirOwnSteps() {
        Tab tab = new Tab(Inspector.start(history).uri());
        store.select(total).filter(amount -> amount == 90).subscribe(changed -> {
            store.dispatch(new Change(1, 10, 3, "note"));
            store.dispatch(new Change(1, 10, 4, "note"));
        });

        store.dispatch(new Change(1, 10, 3, ""));

        assertThat(steps(tab, 2)).isEmpty();
        assertThat(steps(tab, 3)).containsExactly("state.rate", "total < state.rate, emitted 1");
    }

    @Test
    void tracesOnlyWhileAnInspectorRuns() {
        store.select(total).subscribe();
        store.dispatch(new Change(1, 10, 3, ""));
        Inspector first = Inspector.start(history);
        Inspector second = Inspector.start(history);
        first.close();
        store.dispatch(new Change(1, 10, 4, ""));
        second.close();
        store.dispatch(new Change(1, 10, 5, ""));

        Tab tab = new Tab(Inspector.start(history).uri());

        assertThat(Stream.of(1, 2, 3).map(id -> tab.get("entry?id=" + id).has("steps")))
                .containsExactly(false, true, false);
    }

    @Test
    void unnamedSelectorsOverOneInputAreToldApart() {
        Tab tab = new Tab(Inspector.start(history).uri());
        store.select(prices.filter(price -> price < 15)).subscribe();
        store.select(prices.filter(price -> price > 15)).subscribe();

        store.dispatch(new Change(2, 21, 2, ""));

        assertThat(steps(tab, 1)).contains("filter < entities, same", "filter < entities, emitted 1");
    }

    @Test
    void aJoinHasBothItsInputsInOrderEvenIfTheyAreOneNode() {
        Tab tab = new Tab(Inspector.start(history).uri());
        var cheap = prices.filter(price -> price < 15);
        store.select(prices.join(cheap, price -> 1, Integer::sum)).subscribe();
        store.select(cheap.leftJoin(
                        prices.groupBy(price -> price).countEach(), price -> price, (price, count) -> count))
                .subscribe();
        store.select(prices.join(prices, price -> 2, Integer::sum).named("self"))
                .subscribe();

        store.dispatch(new Change(2, 21, 2, ""));

        assertThat(inputsOf(tab, "join")).containsExactly("entities", "filter");
        assertThat(inputsOf(tab, "leftJoin")).containsExactly("filter", "countEach");
        assertThat(inputsOf(tab, "self")).containsExactly("entities", "entities");
        assertThat(steps(tab, 1))
                .contains(
                        "join < entities, emitted 1",
                        "countEach < groupBy",
                        "leftJoin < countEach, same",
                        "self < entities, emitted 1");
    }

    @Test
    void aGroupPickedByTheStateTellsWhichOfItsInputsChanged() {
        Tab tab = new Tab(Inspector.start(history).uri());
        store.select(prices.groupByEach(price -> List.of(price / 10, 0)).groupFrom(Cart::rate))
                .subscribe();

        store.dispatch(new Change(1, 10, 1, ""));
        store.dispatch(new Change(2, 21, 1, ""));

        assertThat(inputsOf(tab, "groupFrom")).containsExactly("groupByEach", "state.rate");
        assertThat(steps(tab, 1)).containsExactly("state.rate", "groupFrom < state.rate, emitted 1");
        assertThat(steps(tab, 2)).endsWith("groupByEach < entities", "groupFrom < groupByEach, same");
    }

    @Test
    void anIndexOverAPartKeepsItsNameAndRunsOnlyWhenThatPartChanges() {
        Tab tab = new Tab(Inspector.start(history).uri());
        var index = selectEntities((Entities<Integer, Integer> table) -> table)
                .groupBy(price -> price / 10)
                .named("by tens");
        store.select(index.over(Cart::prices).countEach()).subscribe();

        store.dispatch(new Change(1, 10, 3, "note"));
        store.dispatch(new Change(3, 11, 3, "note"));

        assertThat(steps(tab, 1)).isEmpty();
        assertThat(steps(tab, 2))
                .startsWith("state.prices", "part < state.prices")
                .contains("by tens < entities")
                .last()
                .asString()
                .matches("countEach < .*, emitted 1");
    }

    @Test
    void aSelectorThatThrowsHasFailedAndNotEmitted() {
        Tab tab = new Tab(Inspector.start(history).uri());
        store.select(createSelector(Cart::rate, rate -> 10 / rate).named("fragile"))
                .onErrorComplete()
                .subscribe();

        store.dispatch(new Change(1, 10, 0, ""));

        JsonNode step = tab.get("entry").at("/steps/1");
        assertThat(step.get("label").asString()).isEqualTo("fragile");
        assertThat(step.get("emitted").asInt()).isZero();
        assertThat(step.get("failure").asString()).contains("by zero");
    }

    @Test
    void aSelectorThatHasFailedStaysWithItsInputsAndComesBackAsItself() {
        Tab tab = new Tab(Inspector.start(history).uri());
        var fragile = createSelector(Cart::rate, rate -> 10 / rate);
        store.select(fragile).onErrorComplete().subscribe();

        store.dispatch(new Change(1, 10, 0, ""));

        assertThat(figuresOf(tab, "selector").get("nodes").asInt()).isZero();
        assertThat(figuresOf(tab, "selector").get("failure").asString()).contains("by zero");
        assertThat(inputsOf(tab, "selector")).containsExactly("state.rate");
        store.dispatch(new Change(1, 10, 5, ""));
        store.select(fragile).subscribe();
        assertThat(labels(tab).values()).containsExactly("state.rate", "selector");
    }

    @Test
    void anUnnamedSelectorHasTheLineThatMadeItEvenBeforeTheInspectorStarted() {
        int line = new Throwable().getStackTrace()[0].getLineNumber();
        var cheap = prices.filter(price -> price < 15);
        store.select(cheap).subscribe();
        store.select(cart -> cart.note.length()).subscribe();

        Tab tab = new Tab(Inspector.start(history).uri());

        assertThat(figuresOf(tab, "filter").get("place").asString()).isEqualTo("SelectorGraphTest.java:" + (line + 1));
        assertThat(figuresOf(tab, "λ in SelectorGraphTest").get("place").asString())
                .isEqualTo("SelectorGraphTest.java:" + (line + 3));
    }

    @Test
    void aLensIsLabelledByItsPath() {
        Tab tab = new Tab(Inspector.start(history).uri());

        store.select(Lens.of(Cart::rate)).subscribe();

        assertThat(labels(tab).values()).containsExactly("/rate");
    }

    @Test
    void tellsWhatWasEmittedAndWhichKeyFired() {
        Tab tab = new Tab(Inspector.start(history).uri());
        var doubled = createCachedSelector(
                (Cart cart, Integer row) -> cart.prices().get(row).get(), price -> 2 * price);
        Stream.of(total, prices.byId(1), prices.byId(2), doubled.bind(1), doubled.bind(2))
                .forEach(selector -> store.select(selector).subscribe());

        store.dispatch(new Change(2, 21, 2, ""));

        assertThat(tab.get(tab.ofEntry(1, "outputs"))
                        .valueStream()
                        .flatMap(JsonNode::valueStream)
                        .map(output -> output.get("key").asString("") + ">"
                                + output.get("value").asString("")))
                .containsExactlyInAnyOrder(">62", "2>21", "2>42");
    }

    @Test
    void theReducersTimeIsCountedForEachTypeOfAction() {
        Tab tab = new Tab(Inspector.start(history).uri());
        store.dispatchAll(List.of(new Change(1, 10, 3, ""), new Change(1, 10, 4, "")));
        history.skip(1);

        JsonNode cost = tab.get("selectors").at("/reducers/0");

        assertThat(cost.get("type").asString()).isEqualTo("Change");
        assertThat(cost.get("runs").asInt()).isEqualTo(2);
        assertThat(cost.get("nanos").asLong()).isGreaterThan(cost.get("longest").asLong());
    }

    @Test
    void aFamilysMembersKeepTheirNamesAndUnnamedBindingsCountAsOne() {
        Tab tab = new Tab(Inspector.start(history).uri());
        var named = createSelectorFamily(
                (Integer n) -> total.andThen(amount -> amount * n).named("times " + n));
        var unnamed = createCachedSelector((Cart cart, Integer n) -> cart.rate() + n, sum -> sum * 2);

        Stream.of(named.bind(2), named.bind(3), unnamed.bind(1), unnamed.bind(2))
                .forEach(bound -> store.select(bound).subscribe());

        assertThat(tab.get("selectors").findValuesAsString("label")).contains("times 2", "times 3", "input by key");
        assertThat(figuresOf(tab, "by key").get("nodes").asInt()).isEqualTo(2);
    }
}
