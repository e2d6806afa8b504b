package dev.weir.examples.desktop;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.awt.Graphics;
import java.util.Arrays;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.UIManager;

/** Small parts that several panels use. */
final class Widgets {
    static final int GAP = 10;

    private Widgets() {}

    /** Swing would render a file's name as HTML if it began with that tag. */
    static <T extends JComponent> T plainText(T label) {
        label.putClientProperty("html.disable", true);
        return label;
    }

    static JPanel row(JComponent... parts) {
        JPanel row = new JPanel(new FlowLayout(FlowLayout.LEADING, GAP / 2, 0));
        row.setBorder(BorderFactory.createEmptyBorder(0, -GAP / 2, 0, -GAP / 2)); // The layout pads both ends too.
        Arrays.stream(parts).forEach(row::add);
        return row;
    }

    static JPanel padded() {
        JPanel panel = new JPanel(new BorderLayout(GAP, GAP));
        panel.setBorder(BorderFactory.createEmptyBorder(GAP, GAP, GAP, GAP));
        return panel;
    }

    static JPanel titled(String title, JComponent content) {
        JLabel heading = new JLabel(title);
        heading.putClientProperty(FlatClientProperties.STYLE_CLASS, "h4");
        JPanel panel = padded();
        panel.add(heading, BorderLayout.NORTH);
        panel.add(content);
        return panel;
    }

    /** Writes a note in the middle of a component that has nothing else to show. */
    static void paintNote(Graphics graphics, JComponent component, String note) {
        graphics.setColor(UIManager.getColor("Label.disabledForeground"));
        int width = component.getFontMetrics(component.getFont()).stringWidth(note);
        com.formdev.flatlaf.ui.FlatUIUtils.drawString(
                component,
                graphics,
                note,
                (component.getWidth() - width) / 2,
                Math.min(component.getHeight() / 2, 120));
    }
}
