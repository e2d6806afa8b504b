package dev.weir.query.engine;

import dev.weir.query.content.EntityLedger;
import dev.weir.query.content.RequestLedger;
import dev.weir.query.content.Slot;
import dev.weir.query.content.Source;
import dev.weir.selectors.Entities;
import io.vavr.control.Option;

/** The cache as an immutable tree. Trees reach the store outside the lock, so the version tells which is newer. */
record Content(
        long version,
        Entities<Slot, EntityLedger.Stored> entities,
        Entities<Slot, RequestLedger.Entry> requests,
        Entities<Slot, View> views) {

    static final Content EMPTY = new Content(0, Entities.empty(), Entities.empty(), Entities.empty());

    /** What the watchers of one request see. */
    record View(boolean loading, Option<Throwable> failure, Option<Source.Resolved> data) {}

    Content orNewer(Content other) {
        return other.version > version ? other : this;
    }
}
