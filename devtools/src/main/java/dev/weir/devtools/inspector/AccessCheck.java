package dev.weir.devtools.inspector;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Lets in only the page that has the link.
 *
 * <p>The token is the first step of every path, so the page's relative addresses all carry it. The Host check stops
 * another site from reaching this server under a name of its own, and the Origin check from sending it commands.
 */
final class AccessCheck implements HttpHandler {
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none';"
                    + " form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "same-origin",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Cache-Control",
            "no-store");

    private final String token;
    private final InetSocketAddress address;
    private final Routes routes;
    private final Workers workers;

    AccessCheck(InetSocketAddress address, String token, Routes routes, Workers workers) {
        this.token = token;
        this.workers = workers;
        this.address = address;
        this.routes = routes;
    }

    URI link(int port) {
        InetAddress bound = address.getAddress();
        return URI.create("http://" + hostOf(bound.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : bound) + ":"
                + port + "/" + token + "/");
    }

    private static String hostOf(InetAddress ip) {
        String text = ip.getHostAddress();
        return text.contains(":") ? "[" + text + "]" : text;
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            HEADERS.forEach(exchange.getResponseHeaders()::set);
            answer(exchange).send(exchange);
        }
    }

    private Reply answer(HttpExchange exchange) throws IOException {
        String host = Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Host"), "");
        String origin = exchange.getRequestHeaders().getFirst("Origin");
        if (!isOurs(host, exchange.getLocalAddress().getAddress())) {
            return Reply.problem(403, "The inspector does not answer to this host name. Open the link that it gave.");
        }
        if (origin != null && !origin.equalsIgnoreCase("http://" + host)) {
            return Reply.problem(
                    403, "The inspector does not answer to another site's page. Open the link that it gave.");
        }
        String[] path = String.valueOf(exchange.getRequestURI().getRawPath()).split("/", 3);
        if (path.length < 2 || !MessageDigest.isEqual(bytesOf(path[1]), bytesOf(token))) {
            return Reply.problem(
                    403,
                    "The link's token is missing or out of date. Open the link of the application's latest start.");
        }
        if (path.length == 2) {
            exchange.getResponseHeaders().set("Location", "/" + token + "/");
            return Reply.problem(307, "The link ends with a slash.");
        }
        workers.admit();
        return routes.answer(path[2], new Request(exchange));
    }

    /** The port is not checked, because a tunnel has its own. */
    private boolean isOurs(String host, InetAddress reachedAt) {
        String name = host.replaceFirst(":\\d+$", "");
        return Stream.of("localhost", "127.0.0.1", "[::1]", hostOf(reachedAt), address.getHostString())
                .anyMatch(name::equalsIgnoreCase);
    }

    private static byte[] bytesOf(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
