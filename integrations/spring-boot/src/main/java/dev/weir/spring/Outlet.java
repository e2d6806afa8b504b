package dev.weir.spring;

import java.nio.ByteBuffer;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import reactor.core.publisher.Mono;

/** One response that takes events. Its steps are subscribed to one after another, and none blocks. */
interface Outlet {

    /** Gives a response the headers of a stream, but for those that the application has chosen. */
    static void describe(Predicate<String> has, BiConsumer<String, String> set) {
        set.accept(HttpHeaders.CONTENT_TYPE, MediaType.TEXT_EVENT_STREAM_VALUE);
        set.accept("X-Accel-Buffering", "no"); // Or nginx would hold the events back.
        if (!has.test(HttpHeaders.CACHE_CONTROL)) {
            set.accept(HttpHeaders.CACHE_CONTROL, "no-store");
        }
    }

    /** Begins the response. */
    Mono<Void> open();

    /** Completes once the socket has taken the bytes. */
    Mono<Void> write(ByteBuffer bytes);

    /** Gives the response up, without waiting for what is under way. */
    Mono<Void> drop();
}
