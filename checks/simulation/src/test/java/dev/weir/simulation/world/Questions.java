package dev.weir.simulation.world;

import dev.weir.simulation.app.Action;
import dev.weir.simulation.app.Job;
import dev.weir.simulation.support.Situation;
import dev.weir.store.Store;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;

/** The jobs that were started by {@code ask}. Each must be answered with its first estimate, if one is committed. */
public final class Questions {
    private final Map<Integer, CompletableFuture<Action.Estimated>> open = new TreeMap<>();
    private final World world;

    Questions(World world) {
        this.world = world;
    }

    /** Throws as the dispatch does. */
    void ask(Store<?, Action> store, Job job) {
        CompletableFuture<Action.Estimated> reply = store.ask(
                        job.action(), Action.Estimated.class, estimate -> estimate.job() == job.number())
                .toFuture();
        if (reply.isCompletedExceptionally()) {
            throw (RuntimeException)
                    reply.handle((estimate, failure) -> failure).join();
        }
        open.put(job.number(), reply);
    }

    /** For when all these actions have been delivered. */
    public void check(List<Action> committed) {
        open.forEach((job, reply) -> {
            Optional<Action> first = committed.stream()
                    .filter(action -> action instanceof Action.Estimated estimate && estimate.job() == job)
                    .findFirst();
            world.findings.requireEqual("the reply for job " + job, Optional.ofNullable(reply.getNow(null)), first);
            world.coverage.meetIf(first.isPresent(), Situation.ASK_ANSWERED);
        });
        open.values().removeIf(CompletableFuture::isDone);
    }
}
