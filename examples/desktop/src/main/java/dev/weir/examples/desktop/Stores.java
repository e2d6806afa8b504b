package dev.weir.examples.desktop;

import dev.weir.examples.desktop.Action.ScanCommand;
import dev.weir.examples.desktop.Action.Search;
import dev.weir.examples.desktop.Action.StartScan;
import dev.weir.examples.desktop.Action.Typed;
import dev.weir.persistence.Persistence;
import dev.weir.store.Feature;
import dev.weir.store.Overlap;
import dev.weir.store.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Puts the reducer and the effects together. Tests pass a scan of their own. */
final class Stores {
    static final Duration TYPING_PAUSE = Duration.ofMillis(50);

    private Stores() {}

    static Store.Builder<App, Action> builder(Function<String, Flux<Action>> scan) {
        return Feature.of(Action.class, Updates.REDUCER)
                .effect(
                        ScanCommand.class,
                        Overlap.LATEST,
                        (command, app) ->
                                command instanceof StartScan start ? scan.apply(start.folder()) : Flux.empty())
                .effect(
                        Typed.class,
                        Overlap.LATEST,
                        (typed, app) -> Mono.delay(TYPING_PAUSE).thenReturn(new Search(typed.text())))
                .exhaustive()
                .storeBuilder(App.EMPTY);
    }

    static Persistence<App> savedIn(Path folder) {
        return Persistence.builder(folder, App.Saved.class).openPart(App::saved, App::restoring);
    }
}
