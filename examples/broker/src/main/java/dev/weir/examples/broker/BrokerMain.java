package dev.weir.examples.broker;

import java.io.IOException;
import java.io.OutputStream;
import kafka.Kafka;
import kafka.tools.StorageTool;

/** Runs in a broker's JVM: formats its folder if that is new, and starts it. */
final class BrokerMain {
    private static final String CLUSTER_ID = "V2VpckxvY2FsQ2x1c3Rlcg";

    private BrokerMain() {}

    public static void main(String[] args) {
        Thread orphanGuard = new Thread(() -> {
            try {
                System.in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException gone) {
                // The parent has died all the same.
            }
            Runtime.getRuntime().halt(0);
        });
        orphanGuard.setDaemon(true);
        orphanGuard.start();
        StorageTool.execute(new String[] {"format", "--ignore-formatted", "-t", CLUSTER_ID, "-c", args[0]}, System.out);
        Kafka.main(args);
    }
}
