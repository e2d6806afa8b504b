package dev.weir.devtools.inspector;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The server's threads. Each reads a request's head before anything can check it, so one that never ends is cut off.
 */
final class Workers implements Executor {
    /** A browser opens six connections to a host, so this serves several at once. */
    private static final int THREADS = 24;

    private final ThreadPoolExecutor pool = new ThreadPoolExecutor(
            THREADS, THREADS, 30, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Workers::daemon);

    /** The request that each thread is on, until it is admitted. */
    private final Map<Thread, Runnable> strangers = new HashMap<>();

    private final Executor whenPatienceEnds;

    Workers(Executor whenPatienceEnds) {
        this.whenPatienceEnds = whenPatienceEnds;
        pool.allowCoreThreadTimeOut(true);
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "weir-inspector");
        thread.setDaemon(true);
        return thread;
    }

    @Override
    public void execute(Runnable request) {
        pool.execute(() -> {
            Thread thread = Thread.currentThread();
            synchronized (this) {
                strangers.put(thread, request);
            }
            whenPatienceEnds.execute(() -> cutOff(thread, request));
            try {
                request.run();
            } finally {
                admit();
            }
        });
    }

    /** An interrupt closes the socket that the thread is reading. */
    private synchronized void cutOff(Thread thread, Runnable request) {
        if (strangers.remove(thread, request)) {
            thread.interrupt();
        }
    }

    /**
     * Lets this thread's request take as long as it needs. It may now run the application's code, so no interrupt may
     * linger.
     */
    synchronized void admit() {
        strangers.remove(Thread.currentThread());
        Thread.interrupted();
    }

    void shutdown() {
        pool.shutdown();
    }
}
