package dev.weir.store.core;

import java.util.ArrayList;
import java.util.List;

/** Actions with the state after each, to be committed without running the reducer again. */
public final class Rehearsal<S, A> {
    private final List<Step<S, A>> steps = new ArrayList<>(1);
    private S after;

    private record Step<S, A>(A action, S after) {}

    Rehearsal(S before) {
        this.after = before;
    }

    void add(A action, S state) {
        steps.add(new Step<>(action, state));
        after = state;
    }

    public S after() {
        return after;
    }

    void playOn(Draft<S, A> draft) {
        steps.forEach(step -> draft.apply(step.action(), (state, action) -> step.after()));
    }
}
