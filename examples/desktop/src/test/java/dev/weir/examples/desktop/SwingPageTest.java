package dev.weir.examples.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.swing.SwingScores;
import javax.swing.JFrame;
import javax.swing.JTable;
import javax.swing.JTextField;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIf;

@DisabledIf(value = "java.awt.GraphicsEnvironment#isHeadless", disabledReason = "There is no display.")
class SwingPageTest {
    @AfterEach
    void close() {
        Swing.run(() -> Swing.all(JFrame.class).toList().forEach(JFrame::dispose));
    }

    @Test
    void thePagesProgramAddsPlayersAndRanksThem() {
        SwingScores.main(new String[0]);
        JTextField name =
                Swing.ask(() -> Swing.all(JTextField.class).findFirst().orElseThrow());
        JTable table = Swing.ask(() -> Swing.all(JTable.class).findFirst().orElseThrow());

        for (String player : new String[] {"wren", "heron"}) {
            Swing.run(() -> {
                name.setText(player);
                name.postActionEvent();
            });
            Swing.await(name::getText, "");
        }
        Swing.await(table::getRowCount, 2);
        Swing.run(() -> table.setValueAt(5, 1, 1));

        Swing.await(() -> table.getValueAt(0, 0), "heron");
        assertThat(Swing.ask(() -> Swing.all(JFrame.class).map(JFrame::getTitle).toList()))
                .containsExactly("Players: 2");
    }
}
