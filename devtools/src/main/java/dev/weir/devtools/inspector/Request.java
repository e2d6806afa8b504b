package dev.weir.devtools.inspector;

import com.sun.net.httpserver.HttpExchange;
import dev.weir.devtools.history.CommandRefusedException;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** What the page asks. */
final class Request {
    private final HttpExchange exchange;

    /** The body is over its route's limit. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TooLarge(int mebibytes) {
            super("The request is larger than the limit of " + mebibytes
                    + " MiB. Use TimeTravel's Java API for this one.");
        }
    }

    Request(HttpExchange exchange) {
        this.exchange = exchange;
    }

    String method() {
        return exchange.getRequestMethod();
    }

    /** A parameter of the query, or the empty text. */
    String text(String name) {
        return texts(name).stream().findFirst().orElse("");
    }

    /** Each value of a parameter. */
    List<String> texts(String name) {
        return Arrays.stream(Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "")
                        .split("&"))
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), StandardCharsets.UTF_8))
                .toList();
    }

    long number(String name) {
        try {
            return Long.parseLong(text(name));
        } catch (NumberFormatException failure) {
            throw new CommandRefusedException("The request has no whole number in '" + name + "'. Add one.");
        }
    }

    /** The number, moved into the range from 0 to {@code max}. */
    int upTo(int max, String name) {
        return (int) Math.max(0, Math.min(max, number(name)));
    }

    byte[] body(int maxMebibytes) throws IOException {
        int max = maxMebibytes << 20;
        byte[] body = exchange.getRequestBody().readNBytes(max + 1);
        if (body.length > max) {
            throw new TooLarge(maxMebibytes);
        }
        return body;
    }
}
