package dev.weir.persistence.saving;

import dev.weir.persistence.Persistence;
import dev.weir.persistence.PersistenceException;
import dev.weir.selectors.support.Require;
import dev.weir.store.Transition;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Connects a store to the saver. It follows the live state, so looking at the past never changes what is saved. */
final class PersistencePlugin<S, T> implements Persistence<S> {
    private final TypedFolder<T> typedFolder;
    private final Function<S, T> part;
    private final BiFunction<S, T, S> merge;
    private final BackgroundSaver<S, T> saver;

    private volatile boolean used;
    private volatile boolean started;
    private volatile boolean closed;

    PersistencePlugin(TypedFolder<T> typedFolder, Function<S, T> part, BiFunction<S, T, S> merge) {
        this.typedFolder = typedFolder;
        this.part = part;
        this.merge = merge;
        this.saver = new BackgroundSaver<>(typedFolder, part);
    }

    @Override
    public boolean isTaken() {
        return used || closed;
    }

    @Override
    public S initialState(S proposed) {
        used = true;
        if (typedFolder.value().isDefined()) {
            return merge.apply(proposed, typedFolder.value().get());
        }
        typedFolder.requireSavable(part.apply(proposed));
        return proposed;
    }

    @Override
    public void start(Host<S, Object> host) {
        typedFolder.takeNotices().forEach(host::report);
        saver.start(host.store().state(), host::report);
        started = true;
    }

    @Override
    public Option<String> refuse(Object action) {
        return closed
                ? Option.some("it is closed, so the action would not be saved. Close the store, not its plugin.")
                : Option.none();
    }

    @Override
    public void onCommit(List<Transition<S, Object>> transitions) {
        Option<S> live = Transition.liveAfter(transitions);
        if (live.isDefined()) {
            saver.offer(live.get());
        }
    }

    @Override
    public Mono<Void> flush() {
        return request("flush", saver::flush);
    }

    @Override
    public Option<PersistenceException> failure() {
        return saver.lastFailure();
    }

    @Override
    public Mono<Void> backupTo(Path folder) {
        Require.notNull(folder, "backupTo", "the folder");
        return request("backupTo", () -> saver.flushAnd(() -> typedFolder.backUpTo(folder)));
    }

    @Override
    public Mono<Void> purge() {
        return request("purge", () -> saver.flushAnd(typedFolder::purge));
    }

    private Mono<Void> request(String operation, Supplier<CompletableFuture<Option<PersistenceException>>> work) {
        return Mono.defer(() -> {
            if (!started) {
                return Mono.error(new IllegalStateException(
                        operation + ": no store uses this Persistence. Add it with Store.Builder.plugin."));
            }
            // Off the saver's thread, so that whatever follows may flush, close or block.
            return Mono.fromFuture(work.get(), true)
                    .publishOn(Schedulers.boundedElastic())
                    .flatMap(failure -> failure.isEmpty() ? Mono.<Void>empty() : Mono.error(failure.get()));
        });
    }

    @Override
    public void close() {
        closed = true;
        saver.close();
    }
}
