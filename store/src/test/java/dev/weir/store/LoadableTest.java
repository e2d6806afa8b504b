package dev.weir.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.control.Option;
import java.io.IOException;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

class LoadableTest {
    @Test
    void workIsPendingAndThenDoneOrFailed() {
        StepVerifier.create(Loadable.track(Mono.just("wren")))
                .expectNext(Loadable.pending(), Loadable.done("wren"))
                .verifyComplete();
        StepVerifier.create(Loadable.track(Mono.error(new IOException("offline"))))
                .expectNext(Loadable.pending(), Loadable.failed("offline"))
                .verifyComplete();
        StepVerifier.create(Loadable.track(Mono.error(new TimeoutException())))
                .expectNext(Loadable.pending(), Loadable.failed("TimeoutException"))
                .verifyComplete();
    }

    @Test
    void workWithNoAnswerIsDoneWithNoValue() {
        Loadable<String> outcome = Loadable.track(Mono.<String>empty()).blockLast();

        assertThat(outcome.status()).isEqualTo(Loadable.Status.DONE);
        assertThat(Loadable.done("old").followedBy(outcome).value()).isEmpty();
    }

    @Test
    void aReloadKeepsTheValueUntilThereIsANewOne() {
        Loadable<String> reloading = Loadable.done("old").followedBy(Loadable.pending());
        Loadable<String> failed = reloading.followedBy(Loadable.failed("offline"));

        assertThat(reloading.followedBy(Loadable.pending())).isSameAs(reloading);
        assertThat(failed)
                .isEqualTo(new Loadable<>(Loadable.Status.FAILED, Option.some("old"), Option.some("offline")));
        assertThat(failed.followedBy(Loadable.done("new"))).isEqualTo(Loadable.done("new"));
        assertThat(failed.followedBy(Loadable.idle())).isEqualTo(Loadable.idle());
    }
}
