package dev.weir.json.binding;

import java.io.File;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * A path as text that gives the same path back. On Unix a name is bytes, which need not be text in the system's
 * encoding. Such a path is written as in a URI, after a NUL, which no real path can hold.
 */
final class PathText {
    private static final String ESCAPED = "\0";

    private PathText() {}

    static String of(Path path) {
        String text = path.toString();
        if (!path.getFileSystem().equals(java.nio.file.FileSystems.getDefault()) || readsAs(text, path)) {
            return text;
        }
        // A URI ends with a slash if its path is a folder just now.
        String bytes = Path.of("/").resolve(path).toUri().getRawPath().replaceFirst("/$", "");
        return ESCAPED + (path.isAbsolute() ? bytes : bytes.substring(1));
    }

    private static boolean readsAs(String text, Path path) {
        try {
            return Path.of(text).equals(path);
        } catch (java.nio.file.InvalidPathException unencodable) {
            return false;
        }
    }

    static Path parse(String text) {
        if (text.startsWith(ESCAPED)) {
            return unescaped(text.substring(1));
        }
        try {
            return Path.of(text);
        } catch (java.nio.file.InvalidPathException failure) {
            // Under a locale such as C, the JVM cannot encode a name that it wrote under UTF-8.
            if (File.separatorChar != '/'
                    || text.contains(ESCAPED)
                    || !StandardCharsets.UTF_8.newEncoder().canEncode(text)) {
                throw failure;
            }
            return unescaped(URLEncoder.encode(text, StandardCharsets.UTF_8)
                    .replace("+", "%20")
                    .replace("%2F", "/"));
        }
    }

    private static Path unescaped(String escaped) {
        boolean isAbsolute = escaped.startsWith("/");
        Path path = Path.of(URI.create((isAbsolute ? "file://" : "file:///") + escaped));
        return isAbsolute ? path : path.subpath(0, path.getNameCount());
    }
}
