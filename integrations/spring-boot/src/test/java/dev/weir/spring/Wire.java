package dev.weir.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.testing.Threads;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A request on a bare socket, which reads only when it is told to. */
final class Wire implements AutoCloseable {
    private final Socket socket = new Socket();
    private final BufferedReader in;
    private final List<String> head = new ArrayList<>();

    Wire(int port, String request, String accept) throws IOException {
        socket.setReceiveBufferSize(16 * 1024);
        socket.setSoTimeout(60_000);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        socket.getOutputStream()
                .write((request + "\r\nAccept: " + accept + "\r\nConnection: close\r\nHost: localhost\r\n\r\n")
                        .getBytes(UTF_8));
        in = new BufferedReader(new InputStreamReader(new Unchunked(socket.getInputStream()), UTF_8));
    }

    /** The status line and the headers, in lower case. */
    List<String> head() {
        if (head.isEmpty()) {
            in.lines().takeWhile(line -> !line.isEmpty()).forEach(line -> head.add(line.toLowerCase(Locale.ROOT)));
        }
        return head;
    }

    int status() {
        return Integer.parseInt(head().get(0).substring(9, 12));
    }

    /** The lines of the next event or heartbeat. */
    String event() {
        head();
        return in.lines().takeWhile(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
    }

    /** Returns once the body has begun, with all of it still to be read. */
    Wire stall() {
        head();
        return Threads.unchecked(() -> {
            in.mark(16);
            in.read();
            in.reset();
            return this;
        });
    }

    /** The lines until the server ends the response, without the empty ones. */
    List<String> rest() {
        head();
        return in.lines().filter(line -> !line.isEmpty()).toList();
    }

    /** Passes the head on, and then the body without the marks of its chunks. */
    private static final class Unchunked extends InputStream {
        private final InputStream raw;
        private final StringBuilder head = new StringBuilder();
        private int leftInChunk = -1;

        Unchunked(InputStream raw) {
            this.raw = new BufferedInputStream(raw);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int single = read();
            into[offset] = (byte) single;
            return single < 0 ? -1 : 1;
        }

        @Override
        public int read() throws IOException {
            if (leftInChunk < 0) {
                int next = raw.read();
                if (head.append((char) next).toString().matches("(?is).*chunked.*\r\n\r\n")) {
                    leftInChunk = 0;
                }
                return next;
            }
            if (leftInChunk == 0) {
                leftInChunk = nextChunkSize();
            }
            if (leftInChunk == 0) {
                return -1;
            }
            leftInChunk--;
            return raw.read();
        }

        private int nextChunkSize() throws IOException {
            StringBuilder line = new StringBuilder();
            for (int next = raw.read();
                    next >= 0 && (next != '\n' || line.toString().isBlank());
                    next = raw.read()) {
                line.append((char) next);
            }
            return line.toString().isBlank()
                    ? 0
                    : Integer.parseInt(line.toString().strip(), 16);
        }
    }

    @Override
    public void close() {
        Threads.unchecked(() -> {
            socket.close();
            return true;
        });
    }
}
