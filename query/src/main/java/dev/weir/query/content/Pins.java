package dev.weir.query.content;

import java.util.ArrayList;
import java.util.List;

/**
 * Keeps what a composed request is made of from being evicted, while it is fetched or watched, so that running its
 * function again finds it. The cache's lock guards it.
 */
public final class Pins {
    private final List<Slot> pinned = new ArrayList<>(0);
    private final EntityLedger entities;
    private final RequestLedger requests;
    private boolean released;

    public Pins(EntityLedger entities, RequestLedger requests) {
        this.entities = entities;
        this.requests = requests;
    }

    @SuppressWarnings("ReferenceEquality")
    void add(Slot source) {
        Region region = source.region;
        if (released
                || region.kind == Region.Kind.NOTHING
                || source == region.everything
                || source == region.anything) {
            return;
        }
        pinned.add(source);
        if (region.kind == Region.Kind.ENTITIES) {
            entities.pin(source);
        } else {
            requests.pin(source);
        }
    }

    public void release(CacheStep step) {
        released = true;
        for (Slot slot : pinned) {
            if (slot.region.kind == Region.Kind.ENTITIES) {
                entities.unpin(slot, step);
            } else {
                requests.unpin(slot, step);
            }
        }
        pinned.clear();
    }
}
