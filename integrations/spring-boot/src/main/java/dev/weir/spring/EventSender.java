package dev.weir.spring;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;
import org.springframework.http.HttpStatus;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Serves all the event streams of an application, counts them, and ends them before the web server stops.
 *
 * <p>A stream's sources and its heartbeat are combined into one array of their latest values, and only the newest array
 * waits. The next is taken when the socket has all of the last, and is compared with that to find what to send. So a
 * patch is always against what the client has, and whoever delivers a commit does no more than leave a value here.
 *
 * <p>JSON is made on threads of this class, since it can take long and Jackson takes locks.
 */
final class EventSender implements SmartLifecycle, AutoCloseable {
    private static final Log LOG = LogFactory.getLog(EventStream.class);

    /** An event is written in pieces, so that the timeout is about progress, and a stalled socket holds one piece. */
    private static final int PIECE_BYTES = 32 * 1024;

    /** How long an event that is under way may hold up a shutdown. */
    private static final Duration LAST_CALL = Duration.ofSeconds(1);

    /** As many as Tomcat has for its own requests. They are made on demand. */
    private static final int BLOCKING_THREADS = 200;

    private final WeirProperties.Events settings;
    private final EventEncoder encoder;
    private final List<Sockets> servers;
    private final Scheduler encoding;
    private final Scheduler blocking =
            Schedulers.newBoundedElastic(BLOCKING_THREADS, Integer.MAX_VALUE, "weir-events-write", 30, true);
    private final AtomicLong refusals = new AtomicLong();

    private int open;

    /** Null unless it is running. */
    private Sinks.@Nullable Empty<Void> stopping;

    EventSender(WeirProperties.Events settings, EventEncoder encoder, List<Sockets> servers) {
        this.servers = servers;
        this.settings = settings;
        this.encoder = encoder;
        CustomizableThreadFactory threads = new CustomizableThreadFactory("weir-events-");
        threads.setDaemon(true);
        this.encoding = Schedulers.newParallel(Schedulers.DEFAULT_POOL_SIZE, threads);
    }

    /**
     * Fails only while the outlet is untouched, so that the failure can still become the response.
     *
     * @param request the server's own, which is used only during this call
     */
    Mono<Void> send(EventStream stream, Object request, String path, Outlet outlet) {
        int bytes = (int) settings.sendBuffer().toBytes();
        if (bytes > 0) {
            servers.forEach(server -> server.limitSendBuffer(request, bytes));
        }
        Outlet safe = servers.stream().anyMatch(server -> server.mayBlock(request))
                ? new BlockingOutlet(outlet, blocking::schedule)
                : outlet;
        return Mono.using(
                this::admit, stopped -> new Connection(stream, path, safe).serveUntil(stopped), stopped -> leave());
    }

    /** Losing the client is no error here, since one that raced with the server's cancellation would be logged as dropped. */
    private final class Connection {
        private final EventStream stream;
        private final String path;
        private final Outlet outlet;
        private final EventEncoder.Conversation conversation;
        private final AtomicBoolean begun = new AtomicBoolean();
        private final Sinks.Empty<Void> lost = Sinks.empty();

        /** A source's failure until its turn comes, which it never does if the client is lost first. */
        private final AtomicReference<@Nullable Throwable> untold = new AtomicReference<>();

        Connection(EventStream stream, String path, Outlet outlet) {
            this.path = path;
            this.stream = stream;
            this.outlet = outlet;
            this.conversation = encoder.begin(stream);
        }

        Mono<Void> serveUntil(Mono<Void> stopped) {
            Mono<Void> givenUp = Mono.firstWithSignal(
                            lost.asMono(), stopped.then(Mono.delay(LAST_CALL)).then())
                    .then(outlet.drop());
            // A source's failure waits its turn, or it would cut off the event that is under way.
            return latestOf(stream)
                    .takeUntilOther(stopped)
                    .doOnError(failure -> untold.set(Failures.answerable("Sending events", failure)))
                    .onErrorComplete()
                    .onBackpressureLatest()
                    .concatMap(this::sendNews, 0)
                    .then(takeUntold().flatMap(Mono::error))
                    .then(begin())
                    .onErrorResume(failure -> begun.get(), this::logAndEnd)
                    .takeUntilOther(givenUp)
                    .doFinally(end -> takeUntold().subscribe(this::log));
        }

        private Mono<Throwable> takeUntold() {
            return Mono.fromSupplier(() -> untold.getAndSet(null));
        }

        private Mono<Void> sendNews(Object[] values) {
            return Mono.fromCallable(() -> encode(values))
                    .subscribeOn(encoding)
                    .flatMapMany(pieces -> begin().thenMany(Flux.fromIterable(pieces)))
                    .concatMap(piece -> transmit(outlet.write(piece)))
                    .then();
        }

        private List<ByteBuffer> encode(Object[] values) throws Exception {
            try {
                return piecesOf(conversation.eventsFor(values));
            } catch (Error failure) {
                throw Failures.answerable("Writing an event", failure);
            }
        }

        private Mono<Void> begin() {
            return Mono.defer(() -> begun.getAndSet(true) ? Mono.empty() : transmit(outlet.open()));
        }

        private Mono<Void> transmit(Mono<Void> step) {
            return step.onErrorResume(failure -> lose("has gone", failure))
                    .timeout(settings.writeTimeout(), Mono.defer(() -> lose("has stopped reading", null)));
        }

        private Mono<Void> lose(String how, @Nullable Throwable cause) {
            LOG.debug("Sending events: the client " + how + ".", cause);
            lost.tryEmitEmpty();
            return Mono.never();
        }

        private Mono<Void> logAndEnd(Throwable failure) {
            log(failure);
            return transmit(outlet.write(ByteBuffer.wrap(EventEncoder.eventFor(failure))));
        }

        private void log(Throwable failure) {
            LOG.error(
                    "Sending events for " + path + ": their source failed, or a value has no JSON form. It is too late"
                            + " for an exception handler, so the stream ends here. To go on, use onErrorResume on the source.",
                    failure);
        }
    }

    /** Each array has the number of heartbeats, and then a place for each source. */
    private Flux<Object[]> latestOf(EventStream stream) {
        AtomicInteger unfinished = new AtomicInteger(stream.sources.size());
        Sinks.Empty<Void> finished = Sinks.empty();
        List<Flux<Object>> inputs = new ArrayList<>();
        inputs.add(Flux.interval(settings.heartbeat())
                .onBackpressureLatest()
                .cast(Object.class)
                .takeUntilOther(finished.asMono()));
        for (EventStream.Source source : stream.sources) {
            inputs.add(Flux.<Object>from(source.values())
                    .defaultIfEmpty(EventEncoder.NEVER)
                    .doOnComplete(() -> {
                        if (unfinished.decrementAndGet() == 0) {
                            finished.tryEmitEmpty();
                        }
                    }));
        }
        inputs.replaceAll(input -> Flux.concat(Mono.just(EventEncoder.NOTHING), input));
        return Flux.combineLatest(inputs, Function.identity()).skipUntil(EventSender::mayBegin);
    }

    /** While a source has no value, it may yet refuse the request, which needs a status. */
    private static boolean mayBegin(Object[] values) {
        return values[0] != EventEncoder.NOTHING
                || Arrays.stream(values).skip(1).noneMatch(value -> value == EventEncoder.NOTHING);
    }

    private static List<ByteBuffer> piecesOf(List<byte[]> events) {
        List<ByteBuffer> pieces = new ArrayList<>();
        for (byte[] event : events) {
            for (int from = 0; from < event.length; from += PIECE_BYTES) {
                pieces.add(ByteBuffer.wrap(event, from, Math.min(PIECE_BYTES, event.length - from)));
            }
        }
        return pieces;
    }

    /** Returns what completes when the stream has to end. */
    private synchronized Mono<Void> admit() {
        if (stopping == null) {
            throw unavailable("the server is starting or stopping");
        }
        if (open >= settings.maxStreams()) {
            refusals.incrementAndGet();
            throw unavailable("as many are open as weir.events.max-streams allows");
        }
        open++;
        return stopping.asMono();
    }

    private static ResponseStatusException unavailable(String cause) {
        return new ResponseStatusException(
                HttpStatus.SERVICE_UNAVAILABLE, "Opening a stream of events: " + cause + ". Try again shortly.");
    }

    private synchronized void leave() {
        if (--open == 0) {
            notifyAll();
        }
    }

    synchronized int open() {
        return open;
    }

    long refusals() {
        return refusals.get();
    }

    @Override
    public synchronized void start() {
        stopping = Sinks.empty();
    }

    @Override
    public synchronized boolean isRunning() {
        return stopping != null;
    }

    /** The default phase stops before the server's graceful shutdown, which would wait for the streams as for any request. */
    @Override
    public void stop() {
        Sinks.Empty<Void> signal;
        synchronized (this) {
            signal = stopping;
            stopping = null;
        }
        if (signal != null) {
            signal.tryEmitEmpty();
            awaitEnd();
        }
    }

    private synchronized void awaitEnd() {
        long deadline = System.nanoTime() + LAST_CALL.multipliedBy(5).toNanos();
        try {
            while (open > 0 && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        encoding.dispose();
        blocking.dispose();
    }
}
