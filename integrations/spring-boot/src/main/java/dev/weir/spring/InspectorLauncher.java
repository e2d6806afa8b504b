package dev.weir.spring;

import dev.weir.devtools.Inspector;
import dev.weir.devtools.RequestsTab;
import dev.weir.devtools.TimeTravel;
import dev.weir.query.QueryCache;
import java.io.File;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;

/**
 * Shows each store that records its history in one inspector, with the request caches. The link is a password, so it never
 * goes to the log, which is often shipped elsewhere and which the actuator can serve.
 */
final class InspectorLauncher implements SmartInitializingSingleton, AutoCloseable {
    private static final Log LOG = LogFactory.getLog(InspectorLauncher.class);

    private final WeirBeans beans;
    private final Histories histories;
    private final WeirProperties.Inspector settings;
    private final List<Consumer<Inspector>> tabs = new ArrayList<>();
    private @Nullable Inspector inspector;

    InspectorLauncher(WeirBeans beans, Histories histories, WeirProperties.Inspector settings) {
        this.histories = histories;
        this.beans = beans;
        this.settings = settings;
    }

    @Override
    public void afterSingletonsInstantiated() {
        if (Libraries.QUERY) {
            Requests.watch(beans, this::addTab);
        }
        beans.watch(StoreGroup.class, (name, group) -> {
            AtomicBoolean warned = new AtomicBoolean();
            group.watch(store -> {
                List<TimeTravel<?, ?>> shown = histories.toShow(store);
                shown.forEach(this::show);
                if (shown.isEmpty() && !warned.getAndSet(true)) {
                    LOG.warn(
                            "Inspecting the bean '" + name
                                    + "': its store records no history. Have an Inspection<State, Action> injected, and pass the builder through its applyTo.");
                }
            });
        });
    }

    /** Apart, because Spring reflects on a bean's lambdas too, and so would need weir-query. */
    private static final class Requests {
        static void watch(WeirBeans beans, Consumer<Consumer<Inspector>> tabs) {
            beans.watch(QueryCache.class, (name, cache) -> tabs.accept(page -> RequestsTab.add(page, cache)));
        }
    }

    private synchronized void addTab(Consumer<Inspector> tab) {
        tabs.add(tab);
        if (inspector != null) {
            tab.accept(inspector);
        }
    }

    private synchronized void show(TimeTravel<?, ?> history) {
        try {
            inspector = inspector == null ? start(history) : inspector.add(history);
        } catch (IllegalStateException stopped) {
            inspector = start(history); // It stops with its last store, as when all keyed ones have been idle.
        }
    }

    private Inspector start(TimeTravel<?, ?> history) {
        Inspector.Builder builder =
                Inspector.builder().address(new InetSocketAddress(settings.address(), settings.port()));
        File file = settings.linkFile();
        Inspector started = (file == null ? builder : builder.keepLinkIn(file.toPath())).start(history);
        tabs.forEach(tab -> tab.accept(started));
        LOG.info("Weir's inspector listens on port " + started.uri().getPort() + ". Its link is "
                + (file == null ? "on standard output." : "in " + file + "."));
        if (file == null) {
            System.out.println("Weir's inspector: " + started.uri());
        }
        return started;
    }

    @Override
    public synchronized void close() {
        if (inspector != null) {
            inspector.close();
        }
    }
}
