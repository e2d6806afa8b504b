package dev.weir.kafka;

import dev.weir.testing.Threads;

/** Freezes a child process, as a long collection or a suspended machine would. */
public final class Signals {
    private Signals() {}

    public static void pause(Process process) {
        send("STOP", process);
    }

    public static void resume(Process process) {
        send("CONT", process);
    }

    private static void send(String signal, Process process) {
        int exit = Threads.unchecked(() -> new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid())
                .start()
                .waitFor());
        if (exit != 0) {
            throw new AssertionError("could not send " + signal);
        }
    }
}
