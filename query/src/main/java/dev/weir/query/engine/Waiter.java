package dev.weir.query.engine;

import reactor.util.context.ContextView;

/** Somebody for whom a fetch is made. */
interface Waiter {
    ContextView context();
}
