package dev.weir.browser;

import static dev.weir.browser.Chromium.button;
import static dev.weir.browser.Chromium.expect;
import static dev.weir.browser.Chromium.photograph;
import static dev.weir.selectors.Selectors.createSelector;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.weir.devtools.Inspector;
import dev.weir.devtools.TimeTravel;
import dev.weir.store.Store;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The inspector's picture of many selectors on one input. */
class FanPageTest {
    record Gauge(int level) {}

    @RegisterExtension
    static final Chromium CHROMIUM = new Chromium();

    private final TimeTravel<Gauge, Integer> history = TimeTravel.of(Gauge.class, Integer.class);

    @AutoClose
    private final Store<Gauge, Integer> store = Store.builder(
                    new Gauge(0), (Gauge old, Integer level) -> new Gauge(level))
            .plugin(history)
            .build();

    private static Rectangle2D outlineOf(Locator element) {
        BoundingBox box = element.boundingBox();
        return new Rectangle2D.Double(box.x, box.y, box.width, box.height);
    }

    @Test
    void fiftyStandSideBySideAndFitAtASizeThatCanBeRead() {
        Page page = CHROMIUM.open(Inspector.start(history).uri());
        page.setViewportSize(1500, 900);
        var level = createSelector(Gauge::level, raw -> raw + 1).named("level");
        IntStream.range(0, 50).forEach(mark -> {
            var isOver = createSelector(level, now -> now > mark).named("over " + mark);
            store.select(isOver).subscribe();
            if (mark % 10 == 0) {
                store.select(createSelector(isOver, over -> !over).named("under " + mark))
                        .subscribe();
            }
        });
        store.dispatch(45);
        page.locator(".row[data-id='1']").click();
        page.locator("[data-tab=selectors]").click();
        expect(page.locator("g[data-label^='over ']")).hasCount(50);
        photograph(page, "inspector-fan");

        button(page, "Fit").click();
        expect(page.locator(".graph.zoomed")).isVisible();
        expect(page.locator("#loading")).isHidden();
        photograph(page, "inspector-fan-fitted");

        List<Rectangle2D> boxes = page.locator("g rect").all().stream()
                .map(FanPageTest::outlineOf)
                .toList();
        Rectangle2D panel = outlineOf(page.locator("#panel"));
        assertThat(boxes).allSatisfy(box -> {
            assertThat(panel.contains(box)).isTrue();
            assertThat(box.getWidth()).isGreaterThan(100);
            assertThat(boxes).filteredOn(box::intersects).hasSize(1);
        });
        assertThat(CHROMIUM.problems).isEmpty();
    }
}
