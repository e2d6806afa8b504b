package dev.weir.examples.disk;

import dev.weir.examples.disk.DiskViews.Progress;
import dev.weir.examples.disk.DiskViews.Share;
import dev.weir.examples.disk.DiskViews.Totals;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** How the views read in a terminal. */
public final class Text {
    private static final int BAR_WIDTH = 40;

    private Text() {}

    static String progress(Progress progress) {
        Totals totals = progress.totals();
        return format("Scanned %,d folders: %,d files, %s", progress.folders(), totals.files(), size(totals.bytes()));
    }

    static String bars(List<Share> shares) {
        StringBuilder text = new StringBuilder("\nBy extension");
        for (Share share : shares) {
            double part = (double) share.bytes() / Math.max(1, shares.get(0).bytes());
            String bar = "#".repeat((int) Math.ceil(BAR_WIDTH * part));
            text.append(format("\n  %-12s %10s  %s", safe(share.extension()), size(share.bytes()), bar));
        }
        return text.toString();
    }

    static String largest(Path root, List<FileEntry> files) {
        StringBuilder text = new StringBuilder("\nLargest files");
        files.forEach(file ->
                text.append(format("\n  %10s  %s", size(file.bytes()), safe(root.relativize(file.path())))));
        return text.toString();
    }

    static String skipped(DiskAction.Skipped skipped) {
        return "Skipped " + safe(skipped.path()) + ": " + safe(skipped.reason());
    }

    static String statistics(String selector, long computations, int emissions) {
        return format("  %-14s computed %,6d  emitted %,6d", selector, computations, emissions);
    }

    static String totals(Totals totals) {
        return "\n" + totals.files() + " files, " + totals.bytes() + " bytes";
    }

    /** A size in binary units, such as {@code 1.5 MiB}. */
    public static String size(long bytes) {
        int unit = (63 - Long.numberOfLeadingZeros(bytes)) / 10;
        return unit == 0
                ? bytes + " B"
                : format("%.1f %siB", (double) bytes / (1L << (10 * unit)), "KMGTPE".charAt(unit - 1));
    }

    /** Spells out the characters with which a name could move the cursor, recolour the terminal or reverse the text. */
    public static String safe(Object name) {
        return name.toString()
                .codePoints()
                .mapToObj(point -> switch (Character.getType(point)) {
                    case Character.CONTROL, Character.FORMAT, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR ->
                        format("<U+%04X>", point);
                    default -> Character.toString(point);
                })
                .collect(Collectors.joining());
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
