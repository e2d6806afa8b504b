package dev.weir.store.delivery;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/** Carries thread-locals between threads by Reactor's automatic context propagation, and does nothing without it. */
public final class Contexts {
    private static final boolean REACTOR_TELLS = Arrays.stream(Hooks.class.getMethods())
            .anyMatch(method -> method.getName().equals("isAutomaticContextPropagationEnabled"));

    private Contexts() {}

    public static boolean arePropagated() {
        if (REACTOR_TELLS) {
            return Hooks.isAutomaticContextPropagationEnabled();
        }
        // Up to Reactor 3.7.9 it shows only in which operator is chosen.
        return Mono.never().contextWrite(same -> same).getClass().getName().endsWith("RestoringThreadLocals");
    }

    /** This thread's registered thread-locals. */
    public static Context capture() {
        if (!arePropagated()) {
            return Context.empty();
        }
        Context[] captured = {Context.empty()};
        Mono.deferContextual(view -> Mono.just(Context.of(view)))
                .contextCapture()
                .subscribe(context -> captured[0] = context);
        return captured[0];
    }

    /** Runs the task with the thread-locals of this context, and with all other registered ones cleared. */
    static void runWith(Context context, Runnable task) {
        if (!arePropagated()) {
            task.run();
            return;
        }
        AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
        Mono.fromRunnable(() -> {
                    try {
                        task.run();
                    } catch (Throwable failure) {
                        thrown.set(failure);
                    }
                })
                .contextWrite(replaced -> context)
                .subscribe();
        Throwable failure = thrown.get();
        if (failure != null) {
            throw Exceptions.propagate(failure);
        }
    }
}
