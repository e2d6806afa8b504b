package dev.weir.examples.board;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;

/** One request on a bare socket, for what an HTTP client will not do: send any header, or stop reading. */
final class Wire implements AutoCloseable {
    private final Socket socket = new Socket();
    private final BufferedReader response;

    /** Sends the lines of a request, with an empty one before the body. */
    Wire(URI board, String... lines) throws IOException {
        socket.setReceiveBufferSize(16 * 1024);
        socket.setSoTimeout(60_000);
        socket.connect(new InetSocketAddress(board.getHost(), board.getPort()));
        socket.getOutputStream().write(String.join("\r\n", lines).getBytes(UTF_8));
        response = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    }

    /** HTTP/1.0 has no chunks, and the response ends with the connection. */
    static Wire get(URI board, String path, String host) throws IOException {
        return new Wire(board, "GET " + path + " HTTP/1.0", "Host: " + host, "", "");
    }

    String line() throws IOException {
        return response.readLine();
    }

    /** Skips the headers, and returns once the body has begun, with all of it still to be read. */
    void awaitBody() throws IOException {
        String header = line();
        while (!header.isEmpty()) {
            header = line();
        }
        response.mark(16);
        response.read();
        response.reset();
    }

    List<String> rest() {
        return response.lines().toList();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
