package dev.weir.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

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

            import dev.weir.store.*;

            public class Main implements java.util.function.Supplier<Object> {
                private record Hidden(int count) {}

                public record Plain(String name, int count) {}

                public record Masked(String name, int count) {
                    public String name() {
                        return "***";
                    }
                }

                public Object get() {
                    %s
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void theErrorNamesTheLineThatMendsIt() throws Exception {
        String edit = "return Lens.of(Hidden::count).set(new Hidden(1), 2).count();";

        assertThatIllegalArgumentException()
                .isThrownBy(load("", edit)::get)
                .withMessageContaining("the module app hides the record app.Main$Hidden")
                .withMessageContaining("Add 'opens app");
        assertThat(load("opens app;", edit).get()).isEqualTo(2);
    }

    @Test
    void anExportedRecordIsCopiedUnlessItsAccessorsGiveSomethingElse() throws Exception {
        String edit = "return Lens.of(TYPE::count).set(new TYPE(\"owl\", 1), 2).toString();";

        assertThat(load("", edit.replace("TYPE", "Plain")).get()).isEqualTo("Plain[name=owl, count=2]");
        assertThatIllegalStateException()
                .isThrownBy(load("", edit.replace("TYPE", "Masked"))::get)
                .withMessageContaining("Add 'opens app");
    }

    @Test
    void theMutationCheckSaysOnceThatItCannotSee() throws Exception {
        String check = """
                var heard = new java.util.ArrayList<String>();
                try (var store = Store.builder(new Hidden(0), (Hidden old, Integer count) -> new Hidden(count))
                        .checkMutations()
                        .onError(warning -> heard.add(warning.getMessage()))
                        .build()) {
                    store.dispatch(1);
                }
                return String.join("\\n", heard);
                """;

        assertThat(load("", check).get())
                .asString()
                .hasLineCount(1)
                .contains("hides app.Main$Hidden", "Add 'opens app");
        assertThat(load("opens app;", check).get()).isEqualTo("");
    }

    private Supplier<?> load(String line, String body) throws IOException, ReflectiveOperationException {
        Path classes = Files.createTempDirectory(folder, "classes");
        compile(
                classes,
                Files.writeString(folder.resolve("Main.java"), PROGRAM.formatted(body)),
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
