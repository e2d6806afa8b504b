package dev.weir.devtools.shop;

import dev.weir.store.Reducer;

/** A state and an action that hold an exception. */
public record Outage(Throwable last) {
    public static final Reducer<Outage, Failed> REDUCER = (old, failed) -> new Outage(failed.error());

    public record Failed(Exception error) {}
}
