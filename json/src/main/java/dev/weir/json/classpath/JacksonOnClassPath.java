package dev.weir.json.classpath;

import io.vavr.Lazy;
import io.vavr.control.Option;
import java.lang.module.ModuleDescriptor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds out at once whether the Jackson on the class path can work, instead of a {@code LinkageError} at some later point.
 * A framework's BOM often holds one of its three jars at a version that the others cannot use. This class names none of
 * Jackson's types, so that it always loads.
 */
public final class JacksonOnClassPath {
    private static final Jar CORE = new Jar("tools.jackson.core", "jackson-core", "tools.jackson.core.JsonParser");
    private static final Jar DATABIND =
            new Jar("tools.jackson.core", "jackson-databind", "tools.jackson.databind.JsonNode");
    private static final Jar ANNOTATIONS = new Jar(
            "com.fasterxml.jackson.core", "jackson-annotations", "com.fasterxml.jackson.annotation.JsonProperty");

    /** Jackson 3.0 goes with the annotations 2.20, and each minor version with the next. */
    private static final int ANNOTATIONS_OF_3_0 = 20;

    private static final Pattern VERSION = Pattern.compile("\\d+\\.(\\d+).*");
    private static final Lazy<Option<String>> PROBLEM = Lazy.of(JacksonOnClassPath::findProblem);

    private record Jar(String group, String artifact, String sampleClass) {
        Option<Class<?>> find() {
            try {
                return Option.some(Class.forName(sampleClass, false, Jar.class.getClassLoader()));
            } catch (ClassNotFoundException | LinkageError missing) {
                return Option.none();
            }
        }

        /** Unknown where the jars were merged into one. */
        Option<String> version() {
            return find().flatMap(type -> {
                ModuleDescriptor module = type.getModule().getDescriptor();
                String version = module != null
                        ? module.rawVersion().orElse(null)
                        : type.getPackage().getImplementationVersion();
                return Option.of(version).filter(text -> VERSION.matcher(text).matches());
            });
        }

        String problem(String found, String needed, String remedy) {
            return """
                    starting Weir's JSON: the class path has %s of %s:%s, and %s is needed. Put this into both <dependencies> \
                    and <dependencyManagement>, where it wins over a BOM: <dependency><groupId>%s</groupId><artifactId>%s\
                    </artifactId><version>%s</version></dependency>. With Gradle: implementation("%s:%s:%s").""".formatted(found, group, artifact, needed, group, artifact, remedy, group, artifact, remedy);
        }
    }

    private JacksonOnClassPath() {}

    /** Throws an {@link IllegalStateException} that says how to mend the class path, if it cannot work. */
    public static void require() {
        if (PROBLEM.get().isDefined()) {
            throw new IllegalStateException(PROBLEM.get().get());
        }
    }

    private static Option<String> findProblem() {
        String databind = DATABIND.version().getOrElse("3.0.0");
        int minor = minorOf(databind);
        String annotations = "2." + (ANNOTATIONS_OF_3_0 + minor);
        if (CORE.find().isEmpty() && DATABIND.find().isEmpty() && !hasDatabindFile()) {
            return Option.some(DATABIND.problem("no version", "3.0.0 or later", databind));
        }
        return problemOf(CORE, minor, "3." + minor + " or later", databind)
                .orElse(() ->
                        problemOf(ANNOTATIONS, ANNOTATIONS_OF_3_0 + minor, annotations + " or later", annotations))
                .orElse(() ->
                        problemOf(DATABIND, 0, "3.0.0 or later", CORE.version().getOrElse(databind)));
    }

    private static boolean hasDatabindFile() {
        return Jar.class.getResource("/" + DATABIND.sampleClass.replace('.', '/') + ".class") != null;
    }

    private static Option<String> problemOf(Jar jar, int neededMinor, String needed, String remedy) {
        if (jar.find().isEmpty()) {
            return Option.some(jar.problem("no version", needed, remedy));
        }
        return jar.version()
                .filter(found -> minorOf(found) < neededMinor && !worksAnyway())
                .map(found -> jar.problem("version " + found, needed, remedy));
    }

    private static int minorOf(String version) {
        Matcher parts = VERSION.matcher(version);
        return parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    }

    /** Jars that are a version apart often do. */
    private static boolean worksAnyway() {
        try {
            return JacksonTrial.succeeds();
        } catch (LinkageError | RuntimeException broken) {
            return false;
        }
    }
}
