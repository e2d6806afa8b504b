package dev.weir.benchmarks;

import dev.weir.selectors.Entities;
import dev.weir.store.Lens;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** An edit three records deep. The hand-written one keeps the instance when nothing changes, as a lens does. */
public class NestedEdit extends Defaults {
    private static final Lens<App, String> FONT =
            Lens.of(App::settings).then(Settings::editor).then(Editor::font);
    private static final Lens<App, Integer> SIZE =
            Lens.of(App::settings).then(Settings::editor).then(Editor::size);
    private static final String[] FONTS = {"mono", "serif"};
    private static final int ROWS = 1_000;

    record Editor(String font, int size, boolean wraps) {}

    record Settings(Editor editor, String theme, long seen) {}

    record App(Settings settings, String query, Entities<Integer, Editor> tabs) {}

    private App app = new App(new Settings(new Editor("mono", 12, false), "light", 0), "", Entities.empty());
    private int turn;

    /** Runs other lenses first, so that the compiler cannot take these for the only ones. */
    @Setup
    public void setUp() {
        List<Editor> tabs = IntStream.range(0, ROWS)
                .mapToObj(size -> new Editor("", size, false))
                .toList();
        app = Lens.of(App::tabs).set(app, Entities.of(tabs, Editor::size));
        for (int i = 0; i < 50_000; i++) {
            app = Lens.of(App::query).set(app, "query " + i);
            app = Lens.of(App::settings).then(Settings::seen).set(app, (long) i);
            app = Lens.of(App::settings)
                    .then(Settings::editor)
                    .then(Editor::wraps)
                    .set(app, i % 2 == 0);
        }
    }

    private String nextFont() {
        return FONTS[++turn & 1];
    }

    @Benchmark
    public App byHand() {
        String font = nextFont();
        Settings settings = app.settings();
        Editor editor = settings.editor();
        if (editor.font().equals(font)) {
            return app;
        }
        Editor edited = new Editor(font, editor.size(), editor.wraps());
        app = new App(new Settings(edited, settings.theme(), settings.seen()), app.query(), app.tabs());
        return app;
    }

    @Benchmark
    public App constant() {
        app = FONT.set(app, nextFont());
        return app;
    }

    @Benchmark
    public App inline() {
        app = Lens.of(App::settings).then(Settings::editor).then(Editor::font).set(app, nextFont());
        return app;
    }

    @Benchmark
    public App update() {
        app = SIZE.update(app, size -> size ^ 1);
        return app;
    }

    @Benchmark
    public App rowByHand() {
        String font = FONTS[++turn / ROWS & 1];
        Entities<Integer, Editor> tabs = app.tabs()
                .update(turn % ROWS, tab -> tab.font().equals(font) ? tab : new Editor(font, tab.size(), tab.wraps()));
        app = new App(app.settings(), app.query(), tabs);
        return app;
    }

    @Benchmark
    public App row() {
        String font = FONTS[++turn / ROWS & 1];
        app = Lens.of(App::tabs).then(Lens.row(turn % ROWS)).then(Editor::font).set(app, font);
        return app;
    }
}
