package dev.weir.examples.board;

import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Keeps other sites out. Listening on loopback does not, because their pages run in a browser on this machine. */
final class Guard implements WebFilter {
    /** Any other name could be a foreign site's, pointed at this machine to pass for the board's own origin. */
    private static final Pattern LOCALHOST_OR_ADDRESS =
            Pattern.compile("(localhost|\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+])(:\\d+)?", Pattern.CASE_INSENSITIVE);

    private static final String POLICY = String.join(
            "; ",
            "default-src 'none'",
            "script-src 'self'",
            "worker-src 'self'",
            "style-src 'self'",
            "img-src 'self'",
            "connect-src 'self'",
            "base-uri 'none'",
            "form-action 'none'",
            "frame-ancestors 'none'");

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        HttpHeaders response = exchange.getResponse().getHeaders();
        response.set("Content-Security-Policy", POLICY);
        response.set("Cross-Origin-Resource-Policy", "same-origin");
        response.set("X-Content-Type-Options", "nosniff");
        response.setCacheControl("no-store");

        HttpHeaders request = exchange.getRequest().getHeaders();
        String host = request.getFirst(HttpHeaders.HOST);
        if (host == null || !LOCALHOST_OR_ADDRESS.matcher(host).matches()) {
            return forbidden(
                    "Checking the Host header: it is not localhost or an IP address. Use the link that the server printed.");
        }
        String origin = request.getOrigin();
        if (origin != null && !origin.equalsIgnoreCase("http://" + host)) {
            return forbidden(
                    "Checking the Origin header: the request comes from another site. Use the board's own page.");
        }
        return chain.filter(exchange);
    }

    private static Mono<Void> forbidden(String message) {
        return Mono.error(new ResponseStatusException(HttpStatus.FORBIDDEN, message));
    }
}
