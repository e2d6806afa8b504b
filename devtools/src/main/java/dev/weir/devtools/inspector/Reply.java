package dev.weir.devtools.inspector;

import com.sun.net.httpserver.HttpExchange;
import dev.weir.json.text.JsonText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import tools.jackson.databind.JsonNode;

/** What the page is told. */
final class Reply {
    private final int status;
    private final String type;
    private final byte[] body;

    Reply(int status, String type, byte[] body) {
        this.status = status;
        this.type = type;
        this.body = body;
    }

    static Reply json(JsonNode content) {
        return new Reply(200, "application/json", JsonText.compact(content));
    }

    static Reply text(String content) {
        return new Reply(200, "text/plain", content.getBytes(StandardCharsets.UTF_8));
    }

    static Reply problem(int status, String message) {
        return new Reply(status, "text/plain", message.getBytes(StandardCharsets.UTF_8));
    }

    void send(HttpExchange exchange) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        boolean headOnly = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, headOnly ? -1 : body.length);
        // In slices, because the server keeps a buffer of twice its largest write.
        for (int done = 0; done < body.length && !headOnly; done += 1 << 16) {
            exchange.getResponseBody().write(body, done, Math.min(1 << 16, body.length - done));
        }
    }
}
