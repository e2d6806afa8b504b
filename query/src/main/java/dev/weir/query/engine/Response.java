package dev.weir.query.engine;

import dev.weir.query.content.CacheSettings;
import dev.weir.query.content.Source;

/** A response that has been through all the user's functions, so that storing it cannot fail halfway. */
record Response(Source.Normalized normalized, long weight) {

    static Response of(Source source, CacheSettings<Object, Object> options, Object fetched) {
        Source.Normalized normalized = source.normalize().apply(fetched);
        Object whole = source.denormalize().apply(normalized.asFetched()).getOrElse(fetched);
        return new Response(normalized, options.weigh(whole));
    }
}
