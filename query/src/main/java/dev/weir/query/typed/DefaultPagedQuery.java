package dev.weir.query.typed;

import dev.weir.query.PagedQuery;
import dev.weir.query.PagedQuery.Page;
import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.Source;
import reactor.core.publisher.Mono;

/** A query whose response grows a page at a time. */
final class DefaultPagedQuery<P, V, C> extends DefaultQuery<P, Page<V, C>> implements PagedQuery<P, V, C> {

    DefaultPagedQuery(Scope scope, Source source) {
        super(scope, source);
    }

    @Override
    public Mono<Page<V, C>> loadMore(P parameter) {
        return ask(parameter, CacheSettings.NONE, true);
    }

    @Override
    public PagedQuery<P, V, C> in(Object partition) {
        return new DefaultPagedQuery<>(scope.in(partition), source);
    }
}
