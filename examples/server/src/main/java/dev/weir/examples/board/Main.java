package dev.weir.examples.board;

import dev.weir.persistence.PersistenceException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.springframework.boot.web.server.WebServerException;

/** Runs a board until Ctrl+C. It reads {@code -Dboard.port}, {@code -Dboard.folder} and {@code -Dboard.address}. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        Path folder = folder("board");
        InetSocketAddress address = address();
        try {
            BoardServer server = BoardServer.start(folder, address);
            System.out.println("The board is at " + server.uri());
            System.out.println("It is saved in " + folder + ". Press Ctrl+C to stop.");
        } catch (RuntimeException failure) {
            throw exit(explain(failure, address));
        }
        // If this returned, Maven would close the class loader while the shutdown hook still needs it.
        new CountDownLatch(1).await();
    }

    static Path folder(String name) {
        String given = System.getProperty("board.folder", "");
        return given.isEmpty()
                ? Path.of(System.getProperty("user.home"), ".weir", name)
                : Path.of(given).toAbsolutePath();
    }

    static InetSocketAddress address() {
        String port = System.getProperty("board.port", "8080");
        if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > 65_535) {
            throw exit("\"" + port + "\" is no port. Give -Dboard.port a number from 0 to 65535.");
        }
        String host = System.getProperty(
                "board.address", InetAddress.getLoopbackAddress().getHostAddress());
        InetSocketAddress address = new InetSocketAddress(host, Integer.parseInt(port));
        if (address.isUnresolved()) {
            throw exit("\"" + host + "\" is no address. Give -Dboard.address an IP address of this machine.");
        }
        return address;
    }

    /** Digs what a user can mend out of Spring's wrappers, and rethrows anything else. */
    static String explain(RuntimeException failure, InetSocketAddress address) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof PersistenceException) {
                return cause.getMessage() + " To use another folder, set -Dboard.folder.";
            }
            if (cause instanceof WebServerException) {
                return "port " + address.getPort() + " of " + address.getHostString()
                        + " is in use or not allowed. Pick another with -Dboard.port.";
            }
        }
        throw failure;
    }

    static AssertionError exit(String problem) {
        System.err.println("Starting the board: " + problem);
        System.exit(1);
        return new AssertionError("System.exit returned");
    }
}
