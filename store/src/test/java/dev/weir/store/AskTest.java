package dev.weir.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Threads;
import io.vavr.collection.Vector;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

class AskTest extends EffectFixture {
    private final Store.Builder<Vector<Integer>, Action> echoing =
            builder.effect(Request.class, Overlap.PARALLEL, (request, ids) -> Mono.just(new Reply(request.id())));

    private static Mono<Reply> ask(Store<?, Action> store, int id) {
        return store.ask(new Request(id), Reply.class, reply -> reply.id() == id);
    }

    @Test
    void aReplyThatComesInsideTheDispatchIsNotMissed() {
        var store = echoing.build();
        Mono<Reply> reply = ask(store, 7);
        assertThat(store.state()).isEmpty();

        assertThat(reply.repeat(1).collectList().block()).containsExactly(new Reply(7), new Reply(7));
        assertThat(store.monitor().streams()).isZero();
    }

    @Test
    void anEarlierReplyThatIsStillUndeliveredDoesNotCount() {
        var store = lagging.build();
        store.dispatch(new Reply(7));
        var reply = ask(store, 7).toFuture();
        delivery.runAll();
        assertThat(reply).isNotDone();

        store.dispatch(new Reply(7));
        delivery.runAll();
        assertThat(reply).isCompletedWithValue(new Reply(7));
    }

    @Test
    void manyThreadsEachGetTheirOwnReply() {
        var store = echoing.build();
        Threads.race(
                4,
                thread -> IntStream.range(thread * 500, thread * 500 + 500)
                        .forEach(id -> assertThat(ask(store, id).block()).isEqualTo(new Reply(id))));
        assertThat(store.state()).hasSize(2_000);
    }

    @Test
    void itFailsAsTheDispatchThrowsOrTheStoreCloses() {
        var refusing = builder.middleware((action, self, next) -> {
                    throw new NoClassDefFoundError();
                })
                .build();
        StepVerifier.create(ask(refusing, 1)).verifyError(NoClassDefFoundError.class);
        assertThat(refusing.monitor().streams()).isZero();

        var silent = builder.build();
        StepVerifier.create(ask(silent, 1))
                .then(silent::close)
                .verifyErrorSatisfies(failure -> assertThat(failure).hasMessageContaining("the store closed before"));
        StepVerifier.create(ask(silent, 1)).verifyError(IllegalStateException.class);
    }
}
