package dev.weir.examples.board;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.persistence.PersistenceException;
import dev.weir.store.DispatchRefusedException;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.MethodNotAllowedException;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.UnsupportedMediaTypeStatusException;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/** Answers each expected failure with a status and one line of plain text. Spring logs any other, and answers 500. */
@Order(-2) // Ahead of Spring Boot's error page.
final class Failures implements WebExceptionHandler {

    @Override
    public Mono<Void> handle(ServerWebExchange exchange, Throwable failure) {
        ServerHttpResponse response = exchange.getResponse();
        if (response.isCommitted() || !(explain(failure) instanceof ResponseStatusException answer)) {
            return Mono.error(failure);
        }
        if (failure instanceof ResponseStatusException original) {
            response.getHeaders().putAll(original.getHeaders());
        }
        response.setStatusCode(answer.getStatusCode());
        response.getHeaders().setContentType(new MediaType(MediaType.TEXT_PLAIN, UTF_8));
        byte[] line = (answer.getReason() + "\n").getBytes(UTF_8);
        return response.writeWith(Mono.just(response.bufferFactory().wrap(line)));
    }

    private static Throwable explain(Throwable failure) {
        if (failure instanceof BrokenRule broken) {
            HttpStatus status = switch (broken.kind()) {
                case INVALID -> HttpStatus.BAD_REQUEST;
                case CONFLICT -> HttpStatus.CONFLICT;
            };
            return new ResponseStatusException(status, broken.getMessage());
        }
        if (failure instanceof PersistenceException) {
            // Its own message names folders, so that goes only to the log.
            return new ResponseStatusException(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "Saving: the change is on the board but not on the disk. See the server's log, and send it again.");
        }
        if (failure instanceof DispatchRefusedException) {
            return new ResponseStatusException(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "Applying the action: the server is stopping, too far behind, or cut off. Send it again shortly.");
        }
        if (failure instanceof UnsupportedMediaTypeStatusException) {
            return new ResponseStatusException(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "Reading the action: the body is not marked as JSON. Send Content-Type: application/json.");
        }
        if (failure instanceof MethodNotAllowedException wrong) {
            return new ResponseStatusException(
                    HttpStatus.METHOD_NOT_ALLOWED,
                    "Routing: this path does not take this method. Use " + wrong.getSupportedMethods() + ".");
        }
        if (failure instanceof ResponseStatusException unrouted && unrouted.getReason() == null) {
            return new ResponseStatusException(
                    unrouted.getStatusCode(), "Routing: nothing answers at this path. The board is at /.");
        }
        return failure;
    }
}
