package dev.weir.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.ChildJvm;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShoppingTest {

    @Test
    void itPrintsWhatItsCommentsSay() {
        // The logging library on the tests' class path announces itself.
        assertThat(ChildJvm.run(List.of(), Shopping.class).output().lines().filter(line -> !line.startsWith("SLF4J")))
                .containsExactly("1", "2", "1");
    }
}
