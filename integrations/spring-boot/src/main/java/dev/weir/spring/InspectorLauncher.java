package dev.weir.spring;

import dev.weir.devtools.Inspector;
import dev.weir.devtools.RequestsTab;
import dev.weir.devtools.TimeTravel;
import dev.weir.query.QueryCache;
import dev.weir.store.StoreMonitor;
import java.io.File;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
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
    private volatile @Nullable Inspector inspector;

    InspectorLauncher(WeirBeans beans, Histories histories, WeirProperties.Inspector settings) {
        this.histories = histories;
        this.beans = beans;
        this.settings = settings;
    }

    @Override
    public void afterSingletonsInstantiated() {
        Inspector page = start();
        inspector = page;
        if (Libraries.QUERY) {
            Requests.watch(beans, page);
        }
        beans.watch(StoreGroup.class, (name, group) -> {
            AtomicBoolean warned = new AtomicBoolean();
            group.watch(store -> {
                String problem = show(store, page);
                if (problem != null && !warned.getAndSet(true)) {
                    LOG.warn("Inspecting the bean '" + name + "': " + problem);
                }
            });
        });
    }

    /** Returns what is amiss, if anything is. A tool for debugging must not keep a store from opening. */
    private @Nullable String show(StoreMonitor store, Inspector page) {
        List<TimeTravel<?, ?>> shown = histories.toShow(store);
        if (shown.isEmpty()) {
            return "its store records no history. Have an Inspection<State, Action> injected, and pass the builder"
                    + " through its applyTo.";
        }
        try {
            shown.forEach(page::add);
        } catch (IllegalArgumentException noJson) {
            return "its store is left out. The actions need a class without type parameters, such as a sealed interface."
                    + " The cause: " + noJson.getMessage();
        } catch (IllegalStateException stopped) {
            return null;
        }
        return settings.redact().isEmpty() || shown.stream().allMatch(histories::isGiven)
                ? null
                : "its store has a TimeTravel of its own, for which weir.inspector.redact does not count. Give that one's"
                        + " builder the same names.";
    }

    /** Apart, because Spring reflects on a bean's lambdas too, and so would need weir-query. */
    private static final class Requests {
        static void watch(WeirBeans beans, Inspector page) {
            beans.watch(QueryCache.class, (name, cache) -> RequestsTab.add(page, cache));
        }
    }

    private Inspector start() {
        Inspector.Builder builder =
                Inspector.builder().address(new InetSocketAddress(settings.address(), settings.port()));
        File file = settings.linkFile();
        Inspector started = (file == null ? builder : builder.keepLinkIn(file.toPath())).start();
        LOG.info("Weir's inspector listens on port " + started.uri().getPort() + ". Its link is "
                + (file == null ? "on standard output." : "in " + file + "."));
        if (file == null) {
            System.out.println("Weir's inspector: " + started.uri());
        }
        return started;
    }

    @Override
    public void close() {
        Inspector started = inspector;
        if (started != null) {
            started.close();
        }
    }
}
