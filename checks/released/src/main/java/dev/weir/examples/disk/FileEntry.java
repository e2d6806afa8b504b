package dev.weir.examples.disk;

import java.nio.file.Path;
import java.util.Locale;

/** A regular file and its size. */
public record FileEntry(Path path, long bytes) {

    /** The part after the last dot, in lower case. A leading dot starts no extension. */
    public String extension() {
        String name = path.getFileName().toString();
        int dot = name.lastIndexOf('.');
        return dot > 0 && dot < name.length() - 1 ? name.substring(dot).toLowerCase(Locale.ROOT) : "(none)";
    }
}
