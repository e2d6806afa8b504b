package dev.weir.query.typed;

import dev.weir.query.PagedQuery.Page;
import dev.weir.query.content.Source;
import dev.weir.selectors.support.Erased;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import reactor.core.publisher.Mono;

/** Fetches and joins the pages of one query. Its skeleton is a page of ids. */
final class Pages<P, V, C> implements Source.Paging {
    private final C first;
    private final BiFunction<? super P, C, Mono<Page<V, C>>> fetchOne;

    Pages(C first, BiFunction<? super P, C, Mono<Page<V, C>>> fetchOne) {
        this.first = first;
        this.fetchOne = fetchOne;
    }

    /** Fetches the pages one after another, since each tells where the next begins. */
    Mono<Page<V, C>> fetch(Source.Plan plan) {
        P parameter = Erased.cast(plan.parameter());
        Object after = plan.after();
        C start = after == null ? first : Erased.<Page<?, C>>cast(after).next().get();
        return Mono.defer(() -> {
            AtomicInteger remaining = new AtomicInteger(plan.pages());
            Mono<Page<V, C>> head = after == null ? fetchOne.apply(parameter, start) : later(parameter, start);
            return head.expand(page ->
                            remaining.decrementAndGet() > 0 && page.next().isDefined()
                                    ? later(parameter, page.next().get())
                                    : Mono.empty())
                    .reduce((earlier, next) -> new Page<>(earlier.items().appendAll(next.items()), next.next()));
        });
    }

    /** An empty response after the first page ends the list. */
    private Mono<Page<V, C>> later(P parameter, C cursor) {
        return fetchOne.apply(parameter, cursor).defaultIfEmpty(new Page<>(Vector.empty(), Option.none()));
    }

    @Override
    public boolean hasNext(Object skeleton) {
        return ((Page<?, ?>) skeleton).next().isDefined();
    }

    @Override
    public Object join(Object earlier, Object later) {
        Page<Object, Object> head = Erased.cast(earlier);
        Page<Object, Object> tail = Erased.cast(later);
        return new Page<>(head.items().appendAll(tail.items()).distinct(), tail.next());
    }
}
