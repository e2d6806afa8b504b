package dev.weir.spring;

import dev.weir.devtools.Inspector;
import dev.weir.query.QueryCache;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.apache.commons.logging.LogFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import reactor.core.scheduler.Schedulers;

/** What watches the stores: meters, the health indicator and the inspector. */
@Configuration(proxyBeanMethods = false)
final class ToolsConfiguration {

    @Bean
    @Scope(BeanDefinition.SCOPE_PROTOTYPE)
    <S, A> Inspection<S, A> weirInspection(ObjectProvider<Histories> histories, DependencyDescriptor point) {
        Histories recording = histories.getIfAvailable();
        return recording == null ? builder -> builder : recording.inspectionAt(point);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterBinder.class)
    static final class Meters {
        @Bean
        WeirMeters weirMeters(WeirBeans beans, ObjectProvider<EventSender> events) {
            return new WeirMeters(beans, events);
        }

        @Configuration(proxyBeanMethods = false)
        @ConditionalOnClass({MeterBinder.class, QueryCache.class})
        static final class OfQueries {
            @Bean
            QueryMeters weirQueryMeters(WeirBeans beans) {
                return new QueryMeters(beans, Schedulers.boundedElastic());
            }
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass({HealthIndicator.class, ConditionalOnEnabledHealthIndicator.class})
    static final class HealthCheck {
        @Bean
        @ConditionalOnEnabledHealthIndicator("weir")
        @ConditionalOnMissingBean(name = {"weirHealthIndicator", "weirHealthContributor"})
        HealthIndicator weirHealthIndicator(WeirBeans beans) {
            return new WeirHealthIndicator(beans);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(Inspector.class)
    @ConditionalOnBooleanProperty("weir.inspector.enabled")
    static final class Inspecting {
        @Bean
        Histories weirHistories(WeirProperties properties) {
            return new Histories(properties.inspector().redact());
        }

        @Bean
        @Lazy(false)
        InspectorLauncher weirInspector(WeirBeans beans, Histories histories, WeirProperties properties) {
            return new InspectorLauncher(beans, histories, properties.inspector());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnMissingClass("dev.weir.devtools.Inspector")
    @ConditionalOnBooleanProperty("weir.inspector.enabled")
    @Lazy(false)
    static final class MissingInspector {
        MissingInspector() {
            LogFactory.getLog(WeirAutoConfiguration.class)
                    .warn(
                            "weir.inspector.enabled: the inspector is not on the class path. Add dev.weir:weir-devtools.");
        }
    }
}
