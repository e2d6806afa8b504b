package dev.weir.query.content;

import org.jspecify.annotations.Nullable;

/** Where an entity or a request is kept: its region, and its id or parameter. */
public final class Slot {
    public final Region region;
    public final Object key;

    private final Object comparable;
    private final int hash;

    /** The user's {@code hashCode} runs here, once, and so never under the cache's lock. */
    public Slot(Region region, Object key) {
        this.region = region;
        this.key = key;
        // A parser may give an Integer for the id that a caller passes as a Long.
        boolean narrow = key instanceof Integer || key instanceof Short || key instanceof Byte;
        this.comparable = narrow ? (Object) ((Number) key).longValue() : key;
        this.hash = 31 * comparable.hashCode() + region.name.hashCode();
    }

    private Slot(Slot shared) {
        this.region = shared.region;
        this.key = shared.key;
        this.comparable = new Owner();
        this.hash = comparable.hashCode();
    }

    private static final class Owner {}

    /** A slot with the same key that is equal to no other, so that nobody else can find what it holds. */
    Slot madePrivate() {
        return new Slot(this);
    }

    public boolean isPrivate() {
        return comparable instanceof Owner;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Slot slot
                && hash == slot.hash
                && region == slot.region
                && comparable.equals(slot.comparable);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
