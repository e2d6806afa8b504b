package dev.weir.devtools.history;

import dev.weir.selectors.graph.Tracer;
import io.vavr.control.Option;
import java.lang.ref.WeakReference;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the selectors did for one commit. The commit's rows share it, and the deliverer fills it in afterwards. */
public final class Trace {
    private final int actions;

    /** The transitions identify the commit, but must not keep a whole batch's states alive. */
    private final WeakReference<List<?>> commit;

    private volatile @Nullable List<Tracer.Step> steps;

    Trace(List<?> transitions) {
        this.actions = transitions.size();
        this.commit = new WeakReference<>(transitions);
    }

    /** How many actions the commit had. */
    public int actions() {
        return actions;
    }

    /** None until the commit has been delivered. */
    public Option<List<Tracer.Step>> steps() {
        return Option.of(steps);
    }

    boolean isFor(List<?> transitions) {
        return commit.get() == transitions;
    }

    void fill(List<Tracer.Step> taken) {
        steps = taken;
    }
}
