package dev.weir.examples.board;

import dev.weir.examples.broker.Brokers;
import dev.weir.kafka.KafkaStoreException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.NullMarked;

/**
 * Runs replicas of the board until Ctrl+C. It reads what {@link Main} does, {@code -Dboard.replicas}, and {@code -Dboard.kafka},
 * without which it starts a broker.
 */
@NullMarked
public final class ClusterMain {
    private ClusterMain() {}

    public static void main(String[] args) throws InterruptedException {
        Path folder = Main.folder("cluster");
        InetSocketAddress first = Main.address();
        int replicas = replicas(first.getPort());
        String servers = System.getProperty("board.kafka", "");
        if (servers.isEmpty()) {
            servers = startBroker(folder);
        }
        for (int i = 0; i < replicas; i++) {
            var address = new InetSocketAddress(first.getAddress(), first.getPort() == 0 ? 0 : first.getPort() + i);
            try {
                System.out.println("A replica is at "
                        + SharedBoard.start(servers, folder, address).uri());
            } catch (RuntimeException failure) {
                throw Main.exit(explain(failure, address));
            }
        }
        System.out.println("Move a card on one, and it moves on the others. Press Ctrl+C to stop.");
        // If this returned, Maven would close the class loader while the shutdown hook still needs it.
        new CountDownLatch(1).await();
    }

    private static int replicas(int firstPort) {
        String given = System.getProperty("board.replicas", "2");
        if (!given.matches("[1-9]") || firstPort + Integer.parseInt(given) > 65_536) {
            throw Main.exit("\"" + given
                    + "\" replicas cannot be had. Give -Dboard.replicas a number from 1 to 9, with a port for each.");
        }
        return Integer.parseInt(given);
    }

    private static String startBroker(Path folder) {
        System.out.println("Starting a broker, which takes about ten seconds. Its data is in " + folder + ".");
        try {
            String servers = Brokers.start(folder).servers();
            System.out.println("The broker is at " + servers);
            return servers;
        } catch (RuntimeException failure) {
            throw Main.exit(failure.getMessage() + " If the folder is in use or not allowed, set -Dboard.folder.");
        }
    }

    private static String explain(RuntimeException failure, InetSocketAddress address) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof KafkaStoreException) {
                return String.valueOf(cause.getMessage());
            }
        }
        return Main.explain(failure, address);
    }
}
