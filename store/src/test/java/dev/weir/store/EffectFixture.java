package dev.weir.store;

import dev.weir.store.Fixtures.Manual;
import io.vavr.collection.Vector;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import reactor.test.scheduler.VirtualTimeScheduler;

/** What the tests of effects share: a store whose state is the ids of its replies, and the failures that it reports. */
abstract class EffectFixture {
    sealed interface Action {}

    record Request(int id) implements Action {}

    record Reply(int id) implements Action {}

    record Other() implements Action {}

    final List<Throwable> reported = new CopyOnWriteArrayList<>();
    final Manual delivery = new Manual();
    final Store.Builder<Vector<Integer>, Action> builder = Store.builder(
                    Vector.<Integer>empty(),
                    (Vector<Integer> ids, Action action) ->
                            action instanceof Reply reply ? ids.append(reply.id()) : ids)
            .onError(reported::add);

    /** It delivers only when the test says so. */
    final Store.Builder<Vector<Integer>, Action> lagging = builder.deliverOn(delivery.scheduler);

    @AfterEach
    void realTime() {
        VirtualTimeScheduler.reset();
    }

    static void request(Store<?, Action> store, int from, int until) {
        IntStream.range(from, until).forEach(id -> store.dispatch(new Request(id)));
    }

    static List<Integer> ids(int from, int until) {
        return IntStream.range(from, until).boxed().toList();
    }

    static StoreMonitor.EffectStats stats(Store<?, ?> store) {
        return store.monitor().effects().get(0);
    }

    List<String> messages() {
        return reported.stream().map(Throwable::getMessage).toList();
    }
}
