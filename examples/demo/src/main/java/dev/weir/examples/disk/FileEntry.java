package dev.weir.examples.disk;

import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** A regular file and its size. */
public record FileEntry(Path path, long bytes) {
    private static final Pattern VERSION = Pattern.compile("(\\.\\d+)+$");

    /** The part after the last dot, in lower case. A leading dot starts none, and nor does the version in "libz.so.1". */
    public String extension() {
        String name = VERSION.matcher(path.getFileName().toString()).replaceFirst("");
        int dot = name.lastIndexOf('.');
        return dot > 0 && dot < name.length() - 1 ? name.substring(dot).toLowerCase(Locale.ROOT) : "(none)";
    }
}
