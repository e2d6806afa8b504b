package dev.weir.devtools.remote;

import dev.weir.json.text.JsonText;
import io.vavr.control.Try;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * One connection to the server, in its SocketCluster protocol. One thread uses it. The JDK's threads only put whole
 * frames into a queue, and are asked for the next frame when that one has been taken.
 */
final class ClusterSocket implements AutoCloseable {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final int MAX_FRAME_CHARACTERS = 128 << 20;

    private final BlockingQueue<Try<String>> frames = new LinkedBlockingQueue<>();
    private final WebSocket socket;
    private Duration patience = Duration.ofSeconds(30);
    private long lastHeard = System.nanoTime();
    private int calls;
    private String id = "";

    ClusterSocket(HttpClient client, URI server) throws IOException, InterruptedException {
        socket = await(
                client.newWebSocketBuilder().connectTimeout(CONNECT_TIMEOUT).buildAsync(server, new Collector()));
    }

    /**
     * Logs in as a store, and subscribes to the monitors' commands: those for every store, and those for this socket.
     */
    void logIn() throws IOException, InterruptedException {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        JsonNode greeting = call("#handshake", nodes.objectNode().putNull("authToken"));
        id = greeting.path("id").asString("");
        patience = Duration.ofMillis(greeting.path("pingTimeout").asLong(patience.toMillis()));
        String everybody = call("login", nodes.stringNode("master")).asString("respond");
        call("#subscribe", nodes.objectNode().put("channel", everybody));
        call("#subscribe", nodes.objectNode().put("channel", "sc-" + id));
    }

    private JsonNode call(String event, JsonNode data) throws IOException, InterruptedException {
        send(JsonText.compactText(frame(event, data).put("cid", ++calls)));
        while (true) {
            JsonNode answer = nextFrame(patience);
            if (answer.path("rid").asInt(0) == calls) {
                if (answer.hasNonNull("error")) {
                    throw new IOException("the server refused " + event);
                }
                return answer.path("data");
            }
        }
    }

    /** Sends a message to the monitors, and returns its length once it has left. */
    int log(ObjectNode message) throws IOException, InterruptedException {
        String text = JsonText.compactText(frame("log", message.put("id", id)));
        send(text);
        return text.length();
    }

    /** The next message from a monitor, or a missing node if none came in time. */
    JsonNode receive(Duration wait) throws IOException, InterruptedException {
        JsonNode frame = nextFrame(wait);
        return frame.path("event").asString("").equals("#publish")
                ? frame.path("data").path("data")
                : JsonNodeFactory.instance.missingNode();
    }

    private JsonNode nextFrame(Duration wait) throws IOException, InterruptedException {
        Try<String> frame = frames.poll(wait.toNanos(), TimeUnit.NANOSECONDS);
        if (frame == null) {
            if (System.nanoTime() - lastHeard >= patience.toNanos()) {
                throw new IOException("the server has gone silent");
            }
            return JsonNodeFactory.instance.missingNode();
        }
        String text = frame.getOrElseThrow(cause -> new IOException(cause.getMessage(), cause));
        lastHeard = System.nanoTime();
        socket.request(1);
        if (text.isEmpty()) {
            // An empty frame is a ping, and also its answer.
            send("");
            return JsonNodeFactory.instance.missingNode();
        }
        return JsonText.parse(text);
    }

    private static ObjectNode frame(String event, JsonNode data) {
        return JsonNodeFactory.instance.objectNode().put("event", event).set("data", data);
    }

    private void send(String text) throws IOException, InterruptedException {
        await(socket.sendText(text, true));
    }

    private WebSocket await(CompletableFuture<WebSocket> step) throws IOException, InterruptedException {
        try {
            return step.get(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException failure) {
            throw new IOException(String.valueOf(failure.getCause() != null ? failure.getCause() : failure), failure);
        }
    }

    /** Any thread may call it. */
    @Override
    public void close() {
        socket.abort();
        frames.add(Try.failure(new IOException("the link was closed")));
    }

    private final class Collector implements WebSocket.Listener {
        private StringBuilder pieces = new StringBuilder();

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket source, CharSequence piece, boolean last) {
            if (pieces.append(piece).length() > MAX_FRAME_CHARACTERS) {
                onError(source, new IOException("a message is larger than the limit of 128 Mi characters"));
            } else if (last) {
                frames.add(Try.success(pieces.toString()));
                pieces = new StringBuilder();
            } else {
                source.request(1);
            }
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket source, int status, String reason) {
            onError(source, new IOException("the server closed the connection with code " + status));
            return null;
        }

        @Override
        public void onError(WebSocket source, Throwable failure) {
            frames.add(Try.failure(new IOException(failure.getMessage(), failure)));
        }
    }
}
