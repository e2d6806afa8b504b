package dev.weir.selectors;

import static dev.weir.selectors.Fixtures.START;
import static dev.weir.selectors.Selectors.comparedBy;
import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.createStructuredSelector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.selectors.Fixtures.App;
import dev.weir.selectors.Fixtures.Box;
import dev.weir.selectors.Fixtures.Todo;
import io.vavr.Tuple;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

class SelectorTest {
    private final Selector<App, Vector<Todo>> visible = createSelector(
            App::todos,
            App::query,
            (todos, query) -> todos.filter(todo -> todo.title().contains(query)));
    private final Selector<App, Vector<Long>> ids = createSelector(App::todos, todos -> todos.map(Todo::id));
    private final Selector<App, Box> page = createSelector(App::page, Box::new);

    record View(String query, int page) {}

    record Screen(View view, Vector<Todo> todos) {}

    @Test
    void theSameStateSkipsTheInputsAndTheSameInputsSkipTheResultFunction() {
        visible.apply(START);
        visible.apply(START);
        visible.apply(START.withPage(1));
        assertThat(visible.apply(START.withQuery("te"))).map(Todo::title).containsExactly("tea");
        assertThat(visible.dependencyRecomputations()).isEqualTo(3);
        assertThat(visible.recomputations()).isEqualTo(2);
    }

    @Test
    void everyArityRunsItsInputsInOrder() {
        StringBuilder order = new StringBuilder();
        IntFunction<Function<String, String>> in =
                i -> state -> state + order.append(i).charAt(order.length() - 1);
        var a = in.apply(1);
        var b = in.apply(2);
        var c = in.apply(3);
        var d = in.apply(4);
        var e = in.apply(5);
        var f = in.apply(6);
        assertThat(createSelector(a, b, c, d, e, f, (u, v, w, x, y, z) -> u + v + w + x + y + z)
                        .apply("s"))
                .isEqualTo("s1s2s3s4s5s6");
        assertThat(order).hasToString("123456");
        assertThat(createSelector(a, b, c, d, e, (u, v, w, x, y) -> u + v + w + x + y)
                        .apply(""))
                .isEqualTo("12345");
        assertThat(createSelector(a, b, c, d, (u, v, w, x) -> u + v + w + x).apply(""))
                .isEqualTo("1234");
        assertThat(createSelector(a, b, c, (u, v, w) -> u + v + w).apply("")).isEqualTo("123");
        assertThat(createSelector(List.of(f, e, d, c, b, a, f), parts -> String.join("", parts))
                        .apply(""))
                .isEqualTo("6543216");
    }

    @Test
    void noInputsOrNullInputsComputeOnce() {
        Selector<App, Box> constant = createSelector(List.<Function<App, Object>>of(), Box::new);
        Selector<App, Box> ofNull = createSelector(app -> null, Box::new);
        assertThat(constant.apply(START)).isSameAs(constant.apply(START.withPage(1)));
        assertThat(ofNull.apply(START)).isEqualTo(new Box(null)).isSameAs(ofNull.apply(START.withPage(1)));
    }

    @Test
    void badArgumentsAreRefusedWhenGiven() {
        assertThatNullPointerException()
                .isThrownBy(() -> createSelector(App::page, null, (a, b) -> a))
                .withMessageContaining("input 2 is null");
        assertThatNullPointerException()
                .isThrownBy(() -> createSelector(App::page, null))
                .withMessageContaining("the result function is null");
        assertThatNullPointerException().isThrownBy(() -> page.apply(null)).withMessageContaining("the state is null");
        assertThatIllegalArgumentException().isThrownBy(() -> page.maxSize(0)).withMessageContaining("1 or more");
        assertThatIllegalArgumentException().isThrownBy(() -> page.named(" ")).withMessageContaining("blank");
        assertThatNullPointerException().isThrownBy(() -> page.equalityCheck(null));
    }

    @Test
    void countersIncludeFailuresAndResetAlone() {
        var inverse = createSelector(App::page, number -> 1 / number);
        assertThatThrownBy(() -> inverse.apply(START)).isInstanceOf(ArithmeticException.class);
        inverse.apply(START.withPage(1));
        assertThat(inverse.recomputations()).isEqualTo(2);
        inverse.resetRecomputations();
        inverse.apply(START.withPage(1));
        assertThat(inverse.recomputations()).isZero();
        assertThat(inverse.dependencyRecomputations()).isEqualTo(3);
        inverse.resetDependencyRecomputations();
        assertThat(inverse.dependencyRecomputations()).isZero();
    }

    @Test
    void theBareResultFunctionIsUncachedAndTheMemoizedOneSharesTheInnerCache() {
        assertThat(page.applyResultFunction(3)).isEqualTo(new Box(3)).isNotSameAs(page.applyResultFunction(3));
        assertThat(page.recomputations()).isZero();
        assertThat(page.applyMemoizedResultFunction(0)).isSameAs(page.apply(START));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> visible.applyResultFunction("only one"))
                .withMessageContaining("2 inputs but got 1");
    }

    @Test
    void itExposesItsInputsAndItsName() {
        Function<App, String> query = App::query;
        var both = createSelector(page, comparedBy(query, Equality.identity()), Tuple::of);
        assertThat(both.dependencies()).containsExactly(page, query);
        assertThat(both.name()).contains("SelectorTest");
        assertThat(both.named("both").maxSize(2)).hasToString("Selector(both)");
    }

    @Test
    void theLastResultChangesOnlyOnAnOuterMiss() {
        var inverse = createSelector(App::page, number -> 6 / number)
                .argsMemoize(LruOptions.defaults().maxSize(2));
        App first = START.withPage(1);
        assertThat(inverse.lastResult().isEmpty()).isTrue();
        inverse.apply(first);
        inverse.apply(START.withPage(2));
        inverse.apply(first);
        assertThatThrownBy(() -> inverse.apply(START)).isInstanceOf(ArithmeticException.class);
        assertThat(inverse.lastResult().get()).isEqualTo(3);
    }

    @Test
    void mutatingTheStateInPlaceGoesUnnoticed() {
        List<String> state = new ArrayList<>();
        var size = createSelector((List<String> list) -> list.size(), count -> count);
        size.apply(state);
        state.add("sneaked in");
        assertThat(size.apply(state)).isZero();
    }

    @Test
    void aShallowResultCheckKeepsOneListInstance() {
        var stable = ids.resultEqualityCheck(Equality.shallow());
        App toggled = START.toggled(0);
        Object first = stable.apply(START);
        assertThat((Object) stable.apply(toggled)).isSameAs(first).isSameAs(stable.apply(toggled.withPage(1)));
        assertThat(stable.recomputations()).isEqualTo(2);
    }

    @Test
    void anEqualityForAllInputsIsGivenPreviousAndNext() {
        var growing = page.equalityCheck((previous, next) -> (int) next <= (int) previous);
        assertThat(Stream.of(5, 3, 6)
                        .map(number -> growing.apply(START.withPage(number)).content()))
                .containsExactly(5, 5, 6);
    }

    @Test
    void oneInputCanHaveItsOwnEquality() {
        Object hugeList = new EqualityTest.Untouchable(1);
        Object otherList = new EqualityTest.Untouchable(2);
        var selector = createSelector(
                (App app) -> app.page() < 5 ? hugeList : otherList,
                comparedBy((App app) -> new View(app.query(), 0), Equality.byEquals()),
                (list, view) -> new Object());
        assertThat(selector.apply(START)).isSameAs(selector.apply(START.withPage(1)));
        selector.apply(START.withPage(5));
        selector.apply(START.withPage(5).withQuery("x"));
        assertThat(selector.recomputations()).isEqualTo(3);
    }

    @Test
    void anInputsOwnEqualityBeatsTheSelectors() {
        var selector = createSelector(comparedBy(App::query, Equality.identity()), Box::new)
                .equalityCheck((previous, next) -> true);
        assertThat(selector.apply(START.withQuery("x"))).isNotSameAs(selector.apply(START.withQuery(new String("x"))));
    }

    @Test
    void eachOptionReturnsANewSelector() {
        Box before = page.apply(START);
        var named = page.named("page");
        assertThat(named.recomputations()).isZero();
        assertThat(named.apply(START)).isNotSameAs(before);
        assertThat(page.apply(START)).isSameAs(before);
    }

    @Test
    void theTwoLayersAreSetSeparately() {
        var outerOnly = page.argsMemoize(WeakOptions.defaults());
        Box first = outerOnly.apply(START);
        outerOnly.apply(START.withPage(1));
        assertThat(outerOnly.apply(START)).isSameAs(first);
        assertThat(outerOnly.apply(START.withPage(0))).isNotSameAs(first);

        var innerOnly = page.memoize(LruOptions.defaults().maxSize(2));
        Stream.of(START, START.withPage(1), START).forEach(innerOnly::apply);
        assertThat(innerOnly.dependencyRecomputations()).isEqualTo(3);
        assertThat(innerOnly.recomputations()).isEqualTo(2);
    }

    @Test
    void aResultCheckWorksInTheOuterLayerToo() {
        var outer = ids.argsMemoize(LruOptions.defaults().resultEqualityCheck(Equality.shallow()));
        assertThat((Object) outer.apply(START)).isSameAs(outer.apply(START.toggled(0)));
    }

    @Test
    void keptOptionsServeManySelectorsAndAreOverriddenOneAtATime() {
        var options = SelectorOptions.defaults().maxSize(2).resultEqualityCheck((previous, next) -> true);
        assertThat(ids.with(options).apply(START)).containsExactly(1L, 2L);
        var selector = page.with(options).resultEqualityCheck(Equality.identity());
        assertThat(Stream.of(1, 2, 1)
                        .map(number -> selector.apply(START.withPage(number)).content()))
                .containsExactly(1, 2, 1);
        assertThat(selector.recomputations()).isEqualTo(2);
    }

    @Test
    void aStructuredSelectorBuildsARecordNestsAndKeepsItsInstance() {
        var view = createStructuredSelector(View.class, App::query, App::page);
        var screen = createStructuredSelector(Screen.class, view, App::todos).maxSize(2);
        assertThat(screen.apply(START))
                .isEqualTo(new Screen(new View("", 0), START.todos()))
                .isSameAs(screen.apply(START.withPage(0)));
    }

    @Test
    void aStructuredSelectorExplainsAMismatch() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> createStructuredSelector(View.class, App::query))
                .withMessageContaining("View has 2 components but got 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> createStructuredSelector(View.class, App::page, App::query)
                        .apply(START))
                .withMessageContainingAll("[Integer, String]", "order of its components");
    }

    @Test
    void observeEmitsOnlyChangesOfAnyPublisher() {
        var states = Flux.just(START, START.toggled(0), START.withPage(1), new App(Vector.empty(), "", 0));
        var stable = ids.resultEqualityCheck(Equality.shallow()).observe(states);
        for (int subscriber = 0; subscriber < 2; subscriber++) {
            StepVerifier.create(stable, 1)
                    .expectNext(Vector.of(1L, 2L))
                    .thenRequest(1)
                    .expectNext(Vector.<Long>empty())
                    .verifyComplete();
        }
    }

    @Test
    void observeIsNotDisturbedByOtherCallers() {
        TestPublisher<App> states = TestPublisher.create();
        StepVerifier.create(page.observe(states))
                .then(() -> states.next(START))
                .expectNext(new Box(0))
                .then(() -> page.apply(START.withPage(7)))
                .then(() -> states.next(START.withQuery("x")))
                .then(() -> states.error(new IllegalStateException("upstream")))
                .verifyErrorMessage("upstream");
    }

    @Test
    void observeFailsOnNullAndCancelsItsSource() {
        TestPublisher<App> states = TestPublisher.create();
        StepVerifier.create(page.andThen(box -> null).named("nothing").observe(states))
                .then(() -> states.next(START))
                .verifyErrorSatisfies(error -> assertThat(error).hasMessageContainingAll("'nothing'", "Option"));
        states.assertCancelled();
    }
}
