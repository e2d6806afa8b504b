package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Threads;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Just enough of the Redux DevTools server, on loopback, for a test to play the monitor. */
final class FakeServer implements AutoCloseable {
    private final ServerSocket listener;
    int pingTimeout = 60_000;

    FakeServer() throws IOException {
        this(0);
    }

    FakeServer(int port) throws IOException {
        listener = new ServerSocket(port, 5, InetAddress.getLoopbackAddress());
        listener.setSoTimeout(60_000);
    }

    URI uri() {
        return URI.create("ws://127.0.0.1:" + listener.getLocalPort());
    }

    /** Waits for a store to connect, log in, and ask who is watching. */
    Peer accept() throws IOException {
        Peer peer = new Peer(listener.accept());
        peer.upgrade();
        peer.answer("#handshake", "{\"id\": \"SID\", \"pingTimeout\": " + pingTimeout + "}");
        peer.answer("login", "\"respond\"");
        assertThat(List.of(peer.answer("#subscribe", "null"), peer.answer("#subscribe", "null"))
                        .toString())
                .contains("\"respond\"", "\"sc-SID\"");
        peer.instanceId = peer.expect("START").get("instanceId").asString();
        return peer;
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    static final class Peer implements AutoCloseable {
        private final Socket socket;
        private final java.io.DataInputStream in;
        private final java.io.DataOutputStream out;
        private String instanceId;

        Peer(Socket socket) throws IOException {
            socket.setSoTimeout(60_000);
            socket.setTcpNoDelay(true);
            this.socket = socket;
            this.in = new java.io.DataInputStream(new java.io.BufferedInputStream(socket.getInputStream()));
            this.out = new java.io.DataOutputStream(new java.io.BufferedOutputStream(socket.getOutputStream()));
        }

        private void upgrade() throws IOException {
            StringBuilder head = new StringBuilder();
            while (head.indexOf("\r\n\r\n") < 0) {
                head.append((char) in.readUnsignedByte());
            }
            assertThat(head).startsWith("GET /socketcluster/ ");
            String key = Pattern.compile("Sec-WebSocket-Key: (\\S+)")
                    .matcher(head)
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            byte[] digest = Threads.unchecked(() -> MessageDigest.getInstance("SHA-1"))
                    .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(StandardCharsets.UTF_8));
            out.writeBytes("HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
                    + "Sec-WebSocket-Accept: " + Base64.getEncoder().encodeToString(digest) + "\r\n\r\n");
            out.flush();
        }

        private JsonNode answer(String event, String data) throws IOException {
            JsonNode call = Todos.json(readText());
            assertThat(call.get("event").asString()).isEqualTo(event);
            writeText("{\"rid\": " + call.get("cid") + ", \"data\": " + data + "}");
            return call.get("data");
        }

        /** Opens a monitor, and returns the history that it is sent. */
        JsonNode openMonitor() throws IOException {
            publish(Todos.json("{\"type\": \"START\"}"));
            return expectState();
        }

        JsonNode expectState() throws IOException {
            return Todos.json(expect("STATE").get("payload").asString());
        }

        JsonNode expect(String type) throws IOException {
            JsonNode message = next();
            assertThat(message.get("type").asString())
                    .as(() -> message.path("payload").asString(""))
                    .isEqualTo(type);
            return message;
        }

        JsonNode next() throws IOException {
            JsonNode message = Todos.json(readText()).get("data");
            assertThat(message.get("id").asString()).isEqualTo("SID");
            return message;
        }

        void command(String action) throws IOException {
            send("DISPATCH", "action", Todos.json(action.replace('\'', '"')));
        }

        void send(String type, String field, Object value) throws IOException {
            publish(new JsonMapper().valueToTree(Map.of("type", type, "instanceId", instanceId, field, value)));
        }

        void publish(JsonNode message) throws IOException {
            writeText("{\"event\": \"#publish\", \"data\": {\"channel\": \"respond\", \"data\": " + message + "}}");
        }

        /** Once the store has answered two pings, it has dealt with all before, and had nothing else to say. */
        void expectSilence() throws IOException {
            for (int i = 0; i < 2; i++) {
                writeText("");
                assertThat(readText()).isEmpty();
            }
        }

        private void writeText(String text) throws IOException {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            out.write(0x81);
            if (bytes.length < 126) {
                out.write(bytes.length);
            } else if (bytes.length < 65_536) {
                out.write(126);
                out.writeShort(bytes.length);
            } else {
                out.write(127);
                out.writeLong(bytes.length);
            }
            out.write(bytes);
            out.flush();
        }

        String readText() throws IOException {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            for (boolean last = false; !last; ) {
                last = (in.readUnsignedByte() & 0x80) != 0;
                int length = in.readUnsignedByte() & 0x7f;
                byte[] piece =
                        new byte[length == 126 ? in.readUnsignedShort() : length == 127 ? (int) in.readLong() : length];
                byte[] mask = in.readNBytes(4);
                in.readFully(piece);
                for (int i = 0; i < piece.length; i++) {
                    piece[i] ^= mask[i % 4];
                }
                text.write(piece);
            }
            return text.toString(StandardCharsets.UTF_8);
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }
    }
}
