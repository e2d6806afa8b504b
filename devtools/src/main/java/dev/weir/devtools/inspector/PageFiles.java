package dev.weir.devtools.inspector;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's own files, from the jar. */
final class PageFiles {
    private static final Pattern NAME = Pattern.compile("[a-z]+\\.(html|css|js|svg)");
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private PageFiles() {}

    static Reply serve(String route) throws IOException {
        Matcher name = NAME.matcher(route.isEmpty() ? "index.html" : route);
        try (InputStream file = name.matches() ? PageFiles.class.getResourceAsStream(name.group()) : null) {
            return file == null
                    ? Reply.problem(404, "The inspector has no such page. Open the link that it gave.")
                    : new Reply(200, Objects.requireNonNull(TYPES.get(name.group(1))), file.readAllBytes());
        }
    }
}
