package dev.weir.devtools.history;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** Knows more of the actions that are being committed than their transitions tell. */
public interface Witness<A> {

    /** The traces of a commit's actions, if any has one. It is called once for each commit, under the store's lock. */
    @Nullable
    IdentityHashMap<A, Trace> takeTraces(int actions);
}
