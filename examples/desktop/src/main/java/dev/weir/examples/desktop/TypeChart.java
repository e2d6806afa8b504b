package dev.weir.examples.desktop;

import com.formdev.flatlaf.ui.FlatUIUtils;
import dev.weir.examples.disk.DiskViews.Share;
import dev.weir.examples.disk.Text;
import dev.weir.swing.SwingBinder;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.util.List;
import java.util.stream.Collectors;
import javax.swing.JPanel;
import javax.swing.UIManager;

/** A bar for each of the file types that take the most space. */
@SuppressWarnings("serial") // Nothing serializes a widget.
final class TypeChart extends JPanel {
    private static final int BARS = 10;
    private static final int ROW_HEIGHT = 26;
    private static final int LABEL_WIDTH = 72;
    private static final int LONGEST_LABEL = 8;

    private List<Share> shares = List.of();

    TypeChart(SwingBinder<App, Action> ui) {
        setPreferredSize(new Dimension(300, BARS * ROW_HEIGHT));
        ui.bind(Views.BY_TYPE, next -> {
            shares = next;
            getAccessibleContext()
                    .setAccessibleName(next.stream()
                            .map(share -> Text.safe(share.extension()) + " " + Text.size(share.bytes()))
                            .collect(Collectors.joining(", ")));
            repaint();
        });
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        if (shares.isEmpty()) {
            Widgets.paintNote(graphics, this, "Nothing to chart");
        }
        FlatUIUtils.setRenderingHints(graphics);
        for (int i = 0; i < shares.size(); i++) {
            paintBar(graphics, shares.get(i), i * ROW_HEIGHT);
        }
    }

    private void paintBar(Graphics graphics, Share share, int top) {
        double part = (double) share.bytes() / Math.max(1, shares.get(0).bytes());
        int room = getWidth() - 2 * LABEL_WIDTH - Widgets.GAP;
        graphics.setColor(UIManager.getColor("ProgressBar.foreground"));
        graphics.fillRoundRect(LABEL_WIDTH, top + 6, Math.max(2, (int) (part * room)), ROW_HEIGHT - 12, 4, 4);

        FontMetrics font = getFontMetrics(getFont());
        int baseline = top + (ROW_HEIGHT + font.getAscent() - font.getDescent()) / 2;
        String type = Text.safe(share.extension());
        String size = Text.size(share.bytes());
        graphics.setColor(getForeground());
        FlatUIUtils.drawString(
                this,
                graphics,
                type.length() > LONGEST_LABEL ? type.substring(0, LONGEST_LABEL - 1) + "…" : type,
                0,
                baseline);
        FlatUIUtils.drawString(this, graphics, size, getWidth() - font.stringWidth(size), baseline);
    }
}
