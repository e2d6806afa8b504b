package dev.weir.spring;

import dev.weir.selectors.support.Require;
import java.io.File;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The properties under {@code weir}. Their comments become the descriptions that an IDE shows.
 */
@ConfigurationProperties("weir")
record WeirProperties(
        @DefaultValue Events events,
        @DefaultValue CacheScope cacheScope,
        @DefaultValue Inspector inspector) {

    /**
     * Server-sent events.
     *
     * @param heartbeat Time between the comments that keep a quiet stream open, and find out that its client has gone.
     * @param maxStreams Maximum number of open streams. A request for another is answered with 503.
     * @param writeTimeout Time after which a client that has stopped reading is dropped.
     * @param sendBuffer Send buffer of a stream's socket, where old events wait for a slow client, or 0 to leave it to
     *     the system, which lets it grow to megabytes.
     */
    record Events(
            @DefaultValue("15s") Duration heartbeat,
            @DefaultValue("5000") int maxStreams,
            @DefaultValue("1m") Duration writeTimeout,
            @DefaultValue("64KB") DataSize sendBuffer) {
        Events {
            Require.positive(heartbeat, "weir.events.heartbeat");
            Require.atLeast(1, maxStreams, "weir.events.max-streams");
            Require.positive(writeTimeout, "weir.events.write-timeout");
            if (sendBuffer.isNegative() || sendBuffer.toGigabytes() > 1) {
                throw new IllegalArgumentException(
                        "weir.events.send-buffer: it is negative, or 2GB or more. Give a size such as 64KB, or 0.");
            }
        }
    }

    /**
     * The unnamed cache scope.
     *
     * @param enabled Whether weakly memoized functions have a separate cache for each web request.
     */
    record CacheScope(@DefaultValue("true") boolean enabled) {}

    /**
     * The inspector.
     *
     * @param enabled Whether to serve the inspector for the stores that were built with an Inspection or a TimeTravel plugin. Whoever has its link
     *     can read and change their state.
     * @param address Network address on which the inspector listens. Its traffic is not encrypted.
     * @param port Port of the inspector, or 0 for a free one.
     * @param linkFile File in which to keep the link, readable only by its owner. If not set, the link is printed to
     *     standard output.
     * @param redact Names of the fields and map keys whose values are hidden, in the stores built with an Inspection.
     */
    record Inspector(
            @DefaultValue("false") boolean enabled,
            @DefaultValue("127.0.0.1") InetAddress address,
            @DefaultValue("0") int port,
            @Nullable File linkFile,
            @DefaultValue List<String> redact) {}
}
