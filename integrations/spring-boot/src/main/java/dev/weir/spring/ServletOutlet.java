package dev.weir.spring;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/** Writes with the servlet API's non-blocking output, so that a client that stops reading holds no thread. */
final class ServletOutlet implements Outlet, WriteListener {
    private final AsyncContext request;
    private final HttpServletResponse response;
    private final AtomicBoolean dropped = new AtomicBoolean();
    private final AtomicReference<@Nullable MonoSink<Throwable>> waiter = new AtomicReference<>();

    /** The container first calls when its thread has left the filters. Until then the response is that thread's. */
    private volatile boolean called;

    ServletOutlet(AsyncContext request, HttpServletResponse response) {
        this.request = request;
        this.response = response;
    }

    @Override
    public Mono<Void> open() {
        return step(this::listen).then(step(out -> {
            Outlet.describe(response::containsHeader, response::setHeader);
            out.flush();
        }));
    }

    private void listen(ServletOutputStream out) {
        try {
            out.setWriteListener(this);
        } catch (UnsupportedOperationException mock) {
            called = true; // MockMvc's response is always ready.
        }
    }

    @Override
    public Mono<Void> write(ByteBuffer bytes) {
        return step(out -> out.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining()))
                .then(step(ServletOutputStream::flush));
    }

    private interface Step {
        void takeOn(ServletOutputStream out) throws IOException;
    }

    /** Takes the step, and completes when the container is ready for another. A failure starts out as a value, which a
     * cancelled sink drops without a word. */
    private Mono<Void> step(Step step) {
        return Mono.<Throwable>create(done -> {
                    try {
                        step.takeOn(response.getOutputStream());
                        waiter.set(done);
                        wakeIfReady();
                    } catch (IOException failure) {
                        // The container now ends the request itself, and may have handed it to another client by the
                        // time we would.
                        dropped.set(true);
                        done.success(failure);
                    }
                })
                .flatMap(Mono::error);
    }

    private void wakeIfReady() throws IOException {
        MonoSink<Throwable> woken;
        // So that a late answer cannot wake the waiter of the next step.
        synchronized (waiter) {
            woken = called && waiter.get() != null && response.getOutputStream().isReady()
                    ? waiter.getAndSet(null)
                    : null;
        }
        if (woken != null) {
            woken.success();
        }
    }

    @Override
    public void onWritePossible() throws IOException {
        called = true;
        wakeIfReady();
    }

    @Override
    public void onError(Throwable failure) {
        MonoSink<Throwable> woken = waiter.getAndSet(null);
        if (woken != null) {
            woken.success(failure);
        }
    }

    /** Spring's way to end a request is another dispatch, which would wait for the client. */
    @Override
    public Mono<Void> drop() {
        return Mono.fromRunnable(this::abandon);
    }

    private void abandon() {
        if (dropped.getAndSet(true)) {
            return;
        }
        try {
            request.complete();
        } catch (IllegalStateException ended) {
            // The container has noticed the loss first.
        }
    }

    boolean isDropped() {
        return dropped.get();
    }
}
