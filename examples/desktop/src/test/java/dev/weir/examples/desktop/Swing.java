package dev.weir.examples.desktop;

import java.awt.Component;
import java.awt.Container;
import java.awt.Rectangle;
import java.awt.event.MouseEvent;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JMenu;
import javax.swing.SwingUtilities;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Finds and reads widgets on Swing's thread. */
final class Swing {
    private static final Scheduler THREAD = Schedulers.fromExecutor(SwingUtilities::invokeLater);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private Swing() {}

    static <T> T ask(Callable<T> question) {
        return Mono.fromCallable(question).subscribeOn(THREAD).block(PATIENCE);
    }

    static void run(Runnable work) {
        Mono.fromRunnable(work).subscribeOn(THREAD).block(PATIENCE);
    }

    /** Looks again after each round of Swing's events, until the answer is the expected one. */
    static <T> void await(Callable<T> question, T expected) {
        Mono.fromCallable(question)
                .subscribeOn(THREAD)
                .repeat()
                .filter(expected::equals)
                .timeout(PATIENCE, Mono.error(() -> new AssertionError("never became " + expected)))
                .blockFirst();
    }

    static <T extends Component> Stream<T> all(Class<T> type) {
        return Arrays.stream(java.awt.Window.getWindows())
                .filter(Component::isShowing)
                .flatMap(Swing::withDescendants)
                .filter(type::isInstance)
                .map(type::cast);
    }

    private static Stream<Component> withDescendants(Component parent) {
        Component[] children =
                parent instanceof JMenu menu ? menu.getMenuComponents() : ((Container) parent).getComponents();
        return Stream.concat(Stream.of(parent), Arrays.stream(children).flatMap(Swing::withDescendants));
    }

    static <T extends Component> T named(Class<T> type, String name) {
        return all(type)
                .filter(widget -> name.equals(widget.getName()))
                .findFirst()
                .orElseThrow();
    }

    static void press(String text) {
        Supplier<Optional<AbstractButton>> button = () -> all(AbstractButton.class)
                .filter(one -> text.equals(one.getText()) && one.isEnabled())
                .findFirst();
        await(() -> button.get().isPresent(), true);
        // Without waiting for it, since a button may open a dialog.
        SwingUtilities.invokeLater(() -> button.get().orElseThrow().doClick(0));
    }

    static void click(Component widget, Rectangle at) {
        widget.dispatchEvent(new MouseEvent(widget, MouseEvent.MOUSE_CLICKED, 0, 0, at.x + 9, at.y + 9, 1, false));
    }
}
