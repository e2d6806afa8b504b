package dev.weir.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.support.Erased;
import dev.weir.store.Store;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;

/** Boot's own filtering loader hides a class only from conditions, so it would not show a class that cannot be linked. */
class MissingLibrariesTest {
    @ImportAutoConfiguration(WeirAutoConfiguration.class)
    public static final class Application implements Callable<Integer> {
        @Bean
        KeyedStores<String, Integer, Integer> counters() {
            return KeyedStores.of(key -> Store.create(0, Integer::sum));
        }

        @Override
        public Integer call() {
            try (AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext()) {
                TestPropertyValues.of("weir.inspector.enabled=true").applyTo(context);
                context.register(Application.class);
                context.refresh();
                KeyedStores<String, Integer, Integer> counters = Erased.cast(context.getBean("counters"));
                context.getBeansOfType(MeterBinder.class)
                        .values()
                        .forEach(meters -> meters.bindTo(new SimpleMeterRegistry()));
                counters.dispatchAndSave("ada", 2).block();
                assertThat(context.getBean(HealthIndicator.class).health().getStatus())
                        .isEqualTo(Status.UP);
                return counters.state("ada").block();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"query", "kafka", "query|persistence|devtools|kafka"})
    void theApplicationRunsWithout(String libraries) throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            path.add(Path.of(entry).toUri().toURL());
        }
        ClassLoader outer = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader without =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
                    @Override
                    protected Class<?> findClass(String name) throws ClassNotFoundException {
                        if (name.matches("dev\\.weir\\.(" + libraries + ")\\..*")) {
                            throw new ClassNotFoundException(name);
                        }
                        return super.findClass(name);
                    }
                }) {
            Thread.currentThread().setContextClassLoader(without);
            Object application = without.loadClass(Application.class.getName())
                    .getConstructor()
                    .newInstance();

            assertThat(((Callable<?>) application).call()).isEqualTo(2);
        } finally {
            Thread.currentThread().setContextClassLoader(outer);
        }
    }
}
