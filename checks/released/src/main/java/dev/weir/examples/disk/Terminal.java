package dev.weir.examples.disk;

import java.io.PrintStream;

/** Prints lines, above a status line that is redrawn in place if the output is a real terminal. */
final class Terminal {
    private final PrintStream out;
    private boolean showsStatus;
    private int statusWidth;

    Terminal(PrintStream out, boolean interactive) {
        this.out = out;
        this.showsStatus = interactive;
    }

    @SuppressWarnings(
            "SystemConsoleNull") // Java 17 has no other test. JDKs 22 to 24 merely get a status line too many.
    static Terminal ofThisProcess() {
        return new Terminal(System.out, System.console() != null);
    }

    synchronized void status(String text) {
        if (showsStatus) {
            eraseStatus();
            out.print(text);
            out.flush();
            statusWidth = text.length();
        }
    }

    synchronized void endStatus() {
        eraseStatus();
        showsStatus = false;
    }

    synchronized void print(String text) {
        eraseStatus();
        text.lines().forEach(out::println);
    }

    private void eraseStatus() {
        if (statusWidth > 0) {
            out.print("\r" + " ".repeat(statusWidth) + "\r");
            statusWidth = 0;
        }
    }
}
