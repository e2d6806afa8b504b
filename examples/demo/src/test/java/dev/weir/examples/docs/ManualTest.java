package dev.weir.examples.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual from drifting: each Java block in it is a copy of code that the build compiles and runs. */
class ManualTest {
    private static final Path PROJECT = Path.of("../..");
    private static final Pattern JAVA_BLOCK = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\(([^)#:]+)(#[^)]*)?\\)");

    static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>(filesUnder(PROJECT.resolve("docs"), ".md"));
        pages.addAll(List.of(PROJECT.resolve("README.md"), PROJECT.resolve("CONTRIBUTING.md")));
        return pages;
    }

    private static List<Path> filesUnder(Path folder, String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(suffix)).toList();
        }
    }

    private static String squeezed(String code) {
        return code.replaceAll("\\s+", "");
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyJavaBlockIsCompiledCode(Path page) throws IOException {
        StringBuilder sources = new StringBuilder();
        for (String module : List.of("examples")) {
            for (Path source : filesUnder(PROJECT.resolve(module), ".java")) {
                sources.append(squeezed(Files.readString(source)));
            }
        }
        assertThat(JAVA_BLOCK.matcher(Files.readString(page)).results().map(block -> block.group(1)))
                .allMatch(block -> sources.indexOf(squeezed(block)) >= 0, "is found in an example module");
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToAFile(Path page) throws IOException {
        assertThat(LINK.matcher(Files.readString(page)).results().map(link -> page.resolveSibling(link.group(1))))
                .allMatch(Files::exists);
    }
}
