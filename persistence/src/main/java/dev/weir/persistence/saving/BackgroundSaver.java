package dev.weir.persistence.saving;

import dev.weir.json.StateJsonException;
import dev.weir.persistence.PersistenceException;
import dev.weir.persistence.files.Folder;
import dev.weir.persistence.files.Problems;
import dev.weir.selectors.support.Require;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Saves one folder, a task at a time, on the {@link SharedThreads}.
 *
 * <p>A commit only leaves its state here and, if no save is due yet, schedules one. A save clears that mark before it
 * reads the state, so a commit that it misses schedules the next. States in between are skipped, which is how bursts
 * coalesce. A flush is a save that starts now: it reads the state after the commits before it have left theirs.
 */
final class BackgroundSaver<S, T> {
    private static final long DELAY_MILLIS = 50;
    private static final long RETRY_MILLIS = 1_000;

    private final Executor lane = SharedThreads.newLane();
    private final AtomicBoolean due = new AtomicBoolean();
    private final AtomicBoolean closing = new AtomicBoolean();
    private final CompletableFuture<Option<PersistenceException>> closed = new CompletableFuture<>();
    private final Queue<CompletableFuture<Option<PersistenceException>>> waiting = new ConcurrentLinkedQueue<>();
    private final TypedFolder<T> typedFolder;
    private final Function<S, T> part;

    private volatile @Nullable S latest;
    private volatile Consumer<Throwable> errors = failure -> {};

    /** The state is safe without folding and unlocking, so their failure is no flush's. */
    private volatile Option<PersistenceException> tidyingFailure = Option.none();

    private volatile Option<PersistenceException> lastFailure = Option.none();

    /** The lane's own. */
    private @Nullable S written;

    BackgroundSaver(TypedFolder<T> typedFolder, Function<S, T> part) {
        this.typedFolder = typedFolder;
        this.part = part;
    }

    void start(S initial, Consumer<Throwable> handler) {
        errors = handler;
        offer(initial);
    }

    void offer(S state) {
        latest = state;
        if (!due.get()) {
            saveIn(DELAY_MILLIS);
        }
    }

    private void saveIn(long millis) {
        if (due.compareAndSet(false, true)) {
            run(millis, () -> {
                due.set(false);
                saveFor(List.of());
            });
        }
    }

    /** Once the saver has closed, it drops the task. */
    private void run(long millis, Runnable task) {
        SharedThreads.after(millis, lane, () -> {
            if (!closed.isDone()) {
                task.run();
            }
        });
    }

    Option<PersistenceException> lastFailure() {
        return lastFailure;
    }

    /** Gives the failure, if there is one. */
    CompletableFuture<Option<PersistenceException>> flush() {
        if (closed.isDone()) {
            return closed;
        }
        CompletableFuture<Option<PersistenceException>> flushed = new CompletableFuture<>();
        waiting.add(flushed);
        run(0, this::serveFlushes);
        // Closing serves those who wait, but may have done so just before this one came.
        return closed.isDone() ? closed : flushed;
    }

    /** Saves, and then does the work before any later save. */
    CompletableFuture<Option<PersistenceException>> flushAnd(Work work) {
        return CompletableFuture.supplyAsync(
                () -> closed.isDone()
                        ? Option.some(tooLate())
                        : saveFor(List.of()).orElse(() -> attempt(work)),
                task -> SharedThreads.after(0, lane, task));
    }

    private PersistenceException tooLate() {
        return Problems.saving(typedFolder.root(), "it is closed. Back up or purge before you close the store.", null);
    }

    private void serveFlushes() {
        List<CompletableFuture<Option<PersistenceException>>> served = takeWaiting();
        if (!served.isEmpty()) {
            saveFor(served);
        }
    }

    private List<CompletableFuture<Option<PersistenceException>>> takeWaiting() {
        return Stream.generate(waiting::poll).takeWhile(Objects::nonNull).toList();
    }

    private Option<PersistenceException> saveFor(List<CompletableFuture<Option<PersistenceException>>> flushes) {
        Option<String> previous = lastFailure.map(Throwable::getMessage);
        Option<PersistenceException> failure = save();
        // Only another state can cure one that has no JSON form.
        if (failure.exists(problem -> !(problem.getCause() instanceof StateJsonException))) {
            saveIn(RETRY_MILLIS);
        }
        List<PersistenceException> news = new ArrayList<>(typedFolder.takeNotices());
        // A disk that stays full is one failure, not one each second.
        failure.filter(problem -> !previous.contains(problem.getMessage())).forEach(news::add);
        Runnable answer = () -> flushes.forEach(flush -> flush.complete(failure));
        report(news, flushes.isEmpty() ? SharedThreads.REPORTING : SharedThreads.REPORTING_AT_ONCE, answer);
        report(attempt(typedFolder::foldIfDue).toJavaList(), SharedThreads.REPORTING, () -> {});
        return failure;
    }

    /** Outside the lane, because the handler may flush or close, and so wait for that. */
    private void report(List<PersistenceException> failures, Executor reporter, Runnable afterwards) {
        if (failures.isEmpty()) {
            afterwards.run();
        } else {
            reporter.execute(() -> {
                failures.forEach(errors);
                afterwards.run();
            });
        }
    }

    private Option<PersistenceException> save() {
        S state = latest;
        lastFailure = attempt(() -> {
            if (state != null && state != written) {
                // A failed attempt may leave another state on the disk than the one that was written last.
                written = null;
                typedFolder.save(Require.notNull(part.apply(state), "openPart", "the part"));
                written = state;
            } else if (state != null) {
                typedFolder.confirm();
            }
        });
        return lastFailure;
    }

    interface Work {
        void run() throws IOException;
    }

    private Option<PersistenceException> attempt(Work work) {
        String cause;
        Throwable thrown;
        try {
            work.run();
            return Option.none();
        } catch (PersistenceException failure) {
            return Option.some(failure);
        } catch (Folder.SnapshotInUse failure) {
            cause = failure.getMessage() + ". Close the program that has the file open; saving resumes by itself.";
            thrown = failure;
        } catch (IOException failure) {
            cause = Problems.describe(failure) + ". Free some space or mend the folder; saving resumes by itself.";
            thrown = failure;
        } catch (Throwable failure) {
            cause = failure instanceof StateJsonException
                    ? String.valueOf(failure.getMessage())
                    : "it failed with a " + failure.getClass().getName() + ". See the cause.";
            thrown = failure;
        }
        return Option.some(Problems.saving(typedFolder.root(), cause, thrown));
    }

    /** Blocks until the folder is unlocked. Only the first caller gets a failure. */
    void close() {
        boolean first = closing.compareAndSet(false, true);
        if (first) {
            run(0, this::finish);
        }
        Option<PersistenceException> failure = closed.join().orElse(() -> tidyingFailure);
        if (first && failure.isDefined()) {
            throw failure.get();
        }
    }

    private void finish() {
        Option<PersistenceException> failure = save();
        Option<PersistenceException> folding = written == null ? Option.none() : attempt(typedFolder::fold);
        tidyingFailure = attempt(typedFolder::unlock).orElse(folding);
        if (latest != null) {
            tidyingFailure = tidyingFailure.orElse(
                    Vector.ofAll(typedFolder.takeNotices()).headOption());
        }
        closed.complete(failure);
        takeWaiting().forEach(flush -> flush.complete(failure));
    }
}
