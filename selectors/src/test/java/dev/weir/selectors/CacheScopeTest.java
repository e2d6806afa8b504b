package dev.weir.selectors;

import static dev.weir.selectors.Memoize.weakMemoize;
import static dev.weir.selectors.Selectors.createSelector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.selectors.Fixtures.Box;
import dev.weir.testing.Garbage;
import io.micrometer.context.ContextRegistry;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.lang.ref.WeakReference;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

class CacheScopeTest {
    private static final ThreadLocal<Object> VARIABLE = new ThreadLocal<>();

    private final CacheScope scope = CacheScope.unnamed();
    private final Box argument = new Box("argument");
    private final Function<Box, Object> memoized = weakMemoize((Box box) -> new Object());

    private Object call() {
        return memoized.apply(argument);
    }

    @Test
    void anIsolationStartsEmptyNestsAndRestoresEvenAfterAThrow() {
        Object outer = call();
        Object inner = scope.isolate(() -> {
            Object own = call();
            assertThatIllegalStateException()
                    .isThrownBy(() -> scope.isolate(() -> {
                        assertThat(call()).isNotSameAs(own);
                        throw new IllegalStateException();
                    }));
            assertThat(call()).isSameAs(own);
            return own;
        });
        assertThat(inner).isNotSameAs(outer).isNotSameAs(scope.isolate(this::call));
        assertThat(call()).isSameAs(outer);
    }

    @Test
    void anIsolationsEntriesGoWithIt() {
        Garbage.assertCollected(new WeakReference<>(scope.isolate(this::call)));
        assertThat(call()).isSameAs(call());
    }

    @Test
    void onePointerMeansOneIsolationExceptInsideAFreshOne() {
        Object pointer = new Object();
        Object first = scope.isolate(pointer, this::call);
        assertThat(scope.inboxed(memoized).apply(pointer, argument)).isSameAs(first);
        assertThat(scope.inboxed((Box a, Box b) -> memoized.apply(b)).apply(pointer, null, argument))
                .isSameAs(first);
        assertThat(scope.isolate(() -> scope.isolate(pointer, this::call))).isNotSameAs(first);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> scope.isolate("tenant", this::call))
                .withMessageContaining("resolver");
    }

    @Test
    void inboxedAndForkMemoizeNothingThemselves() {
        Function<Box, Object> plain = box -> new Object();
        var inboxed = scope.inboxed(plain);
        var forked = scope.fork(plain);
        assertThat(inboxed.apply(argument, argument)).isNotSameAs(inboxed.apply(argument, argument));
        assertThat(forked.apply(argument)).isNotSameAs(forked.apply(argument));
    }

    @Test
    void aForkHasAPrivateLastingCacheForEachEnclosingIsolation() {
        var forked = scope.fork(memoized);
        Object own = forked.apply(argument);
        assertThat(own)
                .isSameAs(forked.apply(argument))
                .isNotSameAs(call())
                .isNotSameAs(scope.fork(memoized).apply(argument));
        assertThat(scope.isolate(() -> forked.apply(argument))).isNotSameAs(own);
        assertThat(scope.isolate(() -> scope.outside(() -> forked.apply(argument))))
                .isSameAs(own);

        var binary = scope.fork((Box a, Box b) -> memoized.apply(b));
        assertThat(binary.apply(null, argument))
                .isSameAs(binary.apply(null, argument))
                .isNotSameAs(own);
    }

    @Test
    void namedScopesAreIndependent() {
        var named =
                weakMemoize((Box box) -> new Object(), WeakOptions.defaults().scope(CacheScope.named("reports")));
        Object shared = named.apply(argument);
        assertThat(scope.isolate(() -> named.apply(argument))).isSameAs(shared);
        assertThat(CacheScope.named("reports").isolate(() -> named.apply(argument)))
                .isNotSameAs(shared);
        assertThat(CacheScope.named("reports").isolate(this::call)).isSameAs(call());
    }

    @Test
    void aResetReachesEveryFunctionAndFork() {
        var forked = scope.fork(memoized);
        var selector = createSelector((Box box) -> box, box -> new Object()).weak();
        List<Object> before = List.of(call(), forked.apply(argument), selector.apply(argument));
        CacheScope.resetAll();
        assertThat(before).doesNotContain(call(), forked.apply(argument), selector.apply(argument));
    }

    @Test
    void aScopeFollowsAPipelineAcrossThreads() {
        Mono<Tuple2<Object, Object>> request = scope.mono(this::call)
                .publishOn(Schedulers.parallel())
                .flatMap(first -> scope.mono(this::call)
                        .subscribeOn(Schedulers.boundedElastic())
                        .map(second -> Tuple.of(first, second)))
                .contextWrite(scope.isolation());
        var one = request.block();
        assertThat(one._1())
                .isSameAs(one._2())
                .isNotSameAs(call())
                .isNotSameAs(request.block()._1());
    }

    @Test
    void twoRequestsInterleavedOnOneThreadNeverSeeEachOthersEntries() {
        Sinks.Many<Integer> ticks = Sinks.many().multicast().directBestEffort();
        Flux<Object> request = ticks.asFlux()
                .handle((tick, sink) -> sink.next(scope.within(sink.contextView(), this::call)))
                .contextWrite(scope.isolation());
        Set<Object> first = new HashSet<>();
        Set<Object> second = new HashSet<>();
        Set<Object> bystander = new HashSet<>();
        request.subscribe(first::add);
        request.subscribe(second::add);
        request.subscribe(value -> bystander.add(call()));
        IntStream.range(0, 3).forEach(tick -> ticks.emitNext(tick, Sinks.EmitFailureHandler.FAIL_FAST));
        assertThat(first).hasSize(1).doesNotContainAnyElementsOf(second);
        assertThat(second).hasSize(1);
        assertThat(bystander).containsExactly(call()).doesNotContainAnyElementsOf(first);
    }

    @Test
    void aPointerNamesTheSameIsolationInAPipelineAndOnAThread() {
        Object session = new Object();
        assertThat(scope.mono(this::call).contextWrite(scope.isolation(session)).block())
                .isSameAs(scope.isolate(session, this::call));
    }

    @Test
    void aReplacedModelLetsContextPropagationCarryTheScopeIntoPlainOperators() {
        CacheScope propagated = CacheScope.create("propagated", ScopeModel.of(VARIABLE));
        var follower =
                weakMemoize((Box box) -> new Object(), WeakOptions.defaults().scope(propagated));
        ContextRegistry.getInstance().registerThreadLocalAccessor(propagated.contextKey(), VARIABLE);
        Hooks.enableAutomaticContextPropagation();
        try {
            Mono<Set<Object>> request = Flux.range(0, 4)
                    .flatMap(i ->
                            Mono.just(argument).publishOn(Schedulers.parallel()).map(follower))
                    .collect(Collectors.toSet())
                    .contextWrite(propagated.isolation());
            assertThat(request.block())
                    .hasSize(1)
                    .doesNotContain(follower.apply(argument))
                    .isNotEqualTo(request.block());
        } finally {
            Hooks.disableAutomaticContextPropagation();
            ContextRegistry.getInstance().removeThreadLocalAccessor(propagated.contextKey());
        }
    }
}
