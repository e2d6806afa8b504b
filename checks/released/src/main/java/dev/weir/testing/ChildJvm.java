package dev.weir.testing;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a main class of the tests in a JVM of its own. */
public final class ChildJvm {
    private ChildJvm() {}

    /** How a JVM ended, with its two output streams as one. */
    public record Result(int exitCode, String output) {}

    /** The command, ready to start. */
    public static ProcessBuilder of(List<String> jvmOptions, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    /** Runs it to its end. */
    public static Result run(List<String> jvmOptions, Class<?> main, String... arguments) {
        return Threads.unchecked(() -> {
            Path log = Files.createTempFile("child-jvm", ".log");
            Process process =
                    of(jvmOptions, main, arguments).redirectOutput(log.toFile()).start();
            try {
                int exitCode = process.waitFor();
                return new Result(exitCode, new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
            } finally {
                process.destroyForcibly().waitFor();
                Files.delete(log);
            }
        });
    }
}
