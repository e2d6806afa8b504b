package dev.weir.store.delivery;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Delivers commits and runs tasks, one at a time, with no thread of its own and no lock.
 *
 * <p>Whoever adds work calls {@link #drain}. If the role of <i>deliverer</i> is free, the caller takes it and works
 * until nothing is left. Anybody else returns at once, and that includes the deliverer's own callbacks, so nesting never
 * grows the stack. Adders write their work and then read the role; the deliverer frees the role and then looks for work.
 * So one sees the other, and nothing is stranded. The role also orders one deliverer's writes before the next one's
 * reads, so what only the deliverer touches needs no other guard.
 *
 * <p>The role is freed in a {@code finally}, by an assignment, which cannot fail. Work that a dying thread leaves stays
 * in the queues for the next caller. The same lets a deliverer step down when its {@link DeliveryShift} is over.
 */
final class DeliveryLoop {
    private static final long NOBODY = -1;
    private static final long SCHEDULED = -2;

    /** How many steps run before a scheduler's thread gets to do something else. */
    private static final int STEPS_PER_BATCH = 256;

    private static final VarHandle DELIVERER = Handles.of(MethodHandles.lookup(), "deliverer", long.class);

    private final Queue<Task> inOrder = new ConcurrentLinkedQueue<>();
    private final Queue<Runnable> urgent = new ConcurrentLinkedQueue<>();
    private final CommitLog log;
    private final Delivery delivery;
    private final @Nullable Scheduler scheduler;

    /** A thread's id, {@link #NOBODY} or {@link #SCHEDULED}. */
    private volatile long deliverer = NOBODY;

    /** Set by a thread that leaves its work to another. */
    private volatile boolean othersCame;

    /** Raised after a task is added, so that a commit need not look into the queues. */
    private volatile boolean hasTasks;

    private record Task(long afterCommit, Runnable work) {}

    DeliveryLoop(CommitLog log, Delivery delivery, @Nullable Scheduler scheduler) {
        this.log = log;
        this.delivery = delivery;
        this.scheduler = scheduler;
    }

    boolean deliversInline() {
        return scheduler == null;
    }

    boolean isCurrentThread() {
        return deliverer == Thread.currentThread().getId();
    }

    /** Tells whether there is work that nobody is doing. */
    boolean isUnattended() {
        return deliverer == NOBODY && hasWork();
    }

    /** It looks for work again, since a deliverer may have left some as it freed the role. */
    boolean isAtRest() {
        return !hasWork() && deliverer == NOBODY && !hasWork();
    }

    private boolean hasWork() {
        return log.delivered() < log.latest() || hasTasks;
    }

    /** Queues a task behind the commits made so far. Under the store's lock, it is also ahead of all later ones. */
    void add(Runnable task) {
        inOrder.add(new Task(log.latest(), task));
        hasTasks = true;
    }

    /** Queues a task that waits for one commit at most. */
    void addUrgent(Runnable task) {
        urgent.add(task);
        hasTasks = true;
    }

    /** Runs the step as the deliverer and returns its answer, or false if the role is taken. The caller must drain. */
    boolean tryAsDeliverer(BooleanSupplier step) {
        if (!claim(Thread.currentThread().getId())) {
            return false;
        }
        try {
            return step.getAsBoolean();
        } finally {
            deliverer = NOBODY;
        }
    }

    private boolean claim(long claimant) {
        return DELIVERER.compareAndSet(this, NOBODY, claimant);
    }

    /** Sees to it that the work added so far gets done: here, on the scheduler, or by whoever is at it. */
    void drain() {
        boolean here = scheduler == null && !Bystander.isCurrentThread();
        if (here && deliverer == NOBODY && workIfFree() && !hasWork()) {
            return;
        }
        // A commit must be visible before the role is seen to be taken. Taking the role fences by itself.
        VarHandle.fullFence();
        long current = deliverer;
        if (current != NOBODY) {
            if (!othersCame && current != Thread.currentThread().getId()) {
                othersCame = true;
            }
        } else if (here) {
            drainHere(true);
        } else {
            drainOn(scheduler != null ? scheduler : Schedulers.boundedElastic());
        }
    }

    /** Most calls have one commit to deliver, their own. Returns false if the role is taken. */
    private boolean workIfFree() {
        if (!claim(Thread.currentThread().getId())) {
            return false;
        }
        try {
            step();
        } finally {
            deliverer = NOBODY;
        }
        return true;
    }

    private void drainHere(boolean mayHandOver) {
        DeliveryShift shift = null;
        while (hasWork() && claim(Thread.currentThread().getId())) {
            boolean stepsDown = false;
            try {
                while (!stepsDown && step()) {
                    if (shift != null) {
                        stepsDown = shift.isTurnOver() && takeOthersCame();
                    } else if (takeOthersCame()) {
                        shift = new DeliveryShift();
                    }
                }
            } finally {
                deliverer = NOBODY;
            }
            delivery.backlog.wakeWaiters();
            if (stepsDown && shift != null) {
                if (shift.awaitRelief(this)) {
                    return;
                }
                if (mayHandOver && shift.isOverdue()) {
                    drainOn(Schedulers.boundedElastic());
                    return;
                }
            }
        }
    }

    private boolean takeOthersCame() {
        boolean came = othersCame;
        if (came) {
            othersCame = false;
        }
        return came;
    }

    private void drainOn(Scheduler target) {
        if (hasWork() && claim(SCHEDULED)) {
            try {
                ScheduledLoop.start(target, this::runBatch, this::onRejected);
            } catch (Throwable failure) {
                if (deliverer == SCHEDULED) {
                    deliverer = NOBODY;
                }
                throw failure;
            }
        }
    }

    private void onRejected(Throwable rejection) {
        // As the deliverer, so that what the handler dispatches is not offered to the scheduler again.
        deliverer = Thread.currentThread().getId();
        try {
            delivery.report(rejection);
        } finally {
            deliverer = NOBODY;
        }
        drainHere(false);
    }

    /** Returns true if the role is reserved for another batch. */
    private boolean runBatch() {
        deliverer = Thread.currentThread().getId();
        try {
            int steps = 0;
            while (steps < STEPS_PER_BATCH && step()) {
                steps++;
            }
        } finally {
            deliverer = NOBODY;
        }
        return hasWork() && claim(SCHEDULED);
    }

    /** Does the task or the commit that is next, and then an urgent task. Returns false if there was nothing to do. */
    private boolean step() {
        // An interrupt is meant for this thread's caller, and not for the subscribers that it happens to serve.
        boolean interrupted = Thread.interrupted();
        try {
            // Read first, so that a task which was added before the next commit is seen too.
            boolean hasCommit = log.delivered() < log.latest();
            if (hasTasks) {
                stepWithTasks(hasCommit);
                return true;
            }
            if (hasCommit) {
                log.deliverNext(delivery);
            }
            return hasCommit;
        } catch (Throwable failure) {
            delivery.report(failure);
            return true;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void stepWithTasks(boolean hasCommit) {
        Task task = inOrder.peek();
        if (task != null && task.afterCommit <= log.delivered()) {
            inOrder.remove().work.run();
        } else if (hasCommit) {
            log.deliverNext(delivery);
        }
        Runnable soon = urgent.poll();
        if (soon != null) {
            soon.run();
        }
        if (inOrder.isEmpty() && urgent.isEmpty()) {
            hasTasks = false;
            if (!inOrder.isEmpty() || !urgent.isEmpty()) {
                hasTasks = true;
            }
        }
    }
}
