package dev.weir.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.CacheScope;
import dev.weir.selectors.Memoize;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

class CacheScopeTest {
    @RestController
    static class Routes {
        private final AtomicInteger runs = new AtomicInteger();
        private final Function<Object, Integer> run = Memoize.weakMemoize(any -> runs.incrementAndGet());

        @GetMapping("/pipeline")
        Mono<String> pipeline() {
            Mono<Integer> elsewhere =
                    CacheScope.unnamed().mono(() -> run.apply(this)).subscribeOn(Schedulers.boundedElastic());
            return Mono.zip(elsewhere, elsewhere.delaySubscription(elsewhere), (first, second) -> first + " " + second)
                    .delaySubscription(elsewhere);
        }

        @GetMapping("/bare")
        String bare() {
            return run.apply(this) + " " + run.apply(this);
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachRequestHasItsOwnCacheOnWhateverThread(Stack stack) {
        try (Stack.Running app = stack.start(Routes.class)) {
            assertThat(List.of(app.body("/pipeline"), app.body("/pipeline"))).containsExactly("1 1", "2 2");
            if (stack == Stack.MVC_ON_TOMCAT) {
                assertThat(List.of(app.body("/bare"), app.body("/bare"))).containsExactly("3 3", "4 4");
            }
        }
    }

    @Test
    void withAutomaticPropagationABareCallOnWebFluxIsIsolatedToo() {
        try (Stack.Running app =
                Stack.WEBFLUX_ON_NETTY.start(Routes.class, "spring.reactor.context-propagation=auto")) {
            assertThat(List.of(app.body("/bare"), app.body("/bare"))).containsExactly("1 1", "2 2");
        } finally {
            Hooks.disableAutomaticContextPropagation();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"WEBFLUX_ON_NETTY", "MVC_ON_TOMCAT"})
    void aPropertyTurnsItOff(Stack stack) {
        try (Stack.Running app = stack.start(Routes.class, "weir.cache-scope.enabled=false")) {
            assertThat(List.of(app.body("/pipeline"), app.body("/pipeline"))).containsOnly("1 1");
        }
    }
}
