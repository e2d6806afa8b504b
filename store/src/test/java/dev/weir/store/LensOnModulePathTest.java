package dev.weir.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LensOnModulePathTest {
    private static final String PROGRAM = """
            package app;

            public class Main implements java.util.function.Supplier<Object> {
                private record Hidden(int count) {}

                public Object get() {
                    return dev.weir.store.Lens.of(Hidden::count).set(new Hidden(1), 2).count();
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void theErrorNamesTheLineThatMendsIt() throws Exception {
        assertThatIllegalArgumentException()
                .isThrownBy(load("closed", "")::get)
                .withMessageContaining("the module app hides the record app.Main$Hidden")
                .withMessageContaining("Add 'opens app");
        assertThat(load("open", "opens app;").get()).isEqualTo(2);
    }

    private Supplier<?> load(String name, String line) throws IOException, ReflectiveOperationException {
        Path classes = Files.createDirectory(folder.resolve(name));
        compile(
                classes,
                Files.writeString(folder.resolve("Main.java"), PROGRAM),
                "-cp",
                System.getProperty("java.class.path"));
        Path descriptor = folder.resolve("module-info.java");
        compile(classes, Files.writeString(descriptor, "module app { exports app; " + line + " }"));

        Configuration graph =
                ModuleLayer.boot().configuration().resolve(ModuleFinder.of(classes), ModuleFinder.of(), Set.of("app"));
        ModuleLayer.Controller layer = ModuleLayer.defineModulesWithOneLoader(
                graph, List.of(ModuleLayer.boot()), getClass().getClassLoader());
        layer.addReads(layer.layer().findModule("app").orElseThrow(), Lens.class.getModule());
        return (Supplier<?>) layer.layer()
                .findLoader("app")
                .loadClass("app.Main")
                .getConstructor()
                .newInstance();
    }

    private static void compile(Path classes, Path source, String... options) {
        List<String> arguments = new ArrayList<>(List.of(options));
        arguments.addAll(List.of("-proc:none", "-d", classes.toString(), source.toString()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
    }
}
