package dev.weir.spring;

import dev.weir.selectors.CacheScope;
import dev.weir.selectors.weak.Scope;
import io.micrometer.context.ContextRegistry;
import jakarta.servlet.DispatcherType;
import java.util.EnumSet;
import java.util.List;
import org.apache.catalina.connector.Connector;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.tomcat.TomcatWebServerFactory;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.server.WebFilter;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import reactor.netty.http.server.HttpServerRequest;
import tools.jackson.databind.json.JsonMapper;

/** Events and the cache scope, for either web stack. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnWebApplication
final class WebConfiguration {
    private static final String SCOPE_ENABLED = "weir.cache-scope.enabled";

    /** Ahead of Spring Security and the application's own filters. */
    private static final int SCOPE_ORDER = Ordered.HIGHEST_PRECEDENCE + 100;

    @Bean
    EventSender weirEventSender(
            WeirProperties properties, ObjectProvider<JsonMapper> mapper, ObjectProvider<Sockets> servers) {
        return new EventSender(
                properties.events(),
                new EventEncoder(mapper.getIfUnique(JsonMapper::new)),
                servers.stream().toList());
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication
    @ConditionalOnClass(HttpServerRequest.class)
    static final class OnNetty {
        @Bean
        NettySockets weirNettySockets() {
            return new NettySockets();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication
    @ConditionalOnClass({Connector.class, TomcatWebServerFactory.class})
    static final class OnTomcat {
        @Bean
        TomcatSockets weirTomcatSockets() {
            return new TomcatSockets();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    @ConditionalOnClass(WebFluxConfigurer.class)
    static final class OnWebFlux {
        @Bean
        WebFluxConfigurer weirWebFluxConfigurer(EventSender sender) {
            return new WebFluxConfigurer() {
                @Override
                public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
                    codecs.customCodecs().register(new EventStreamWriter(sender));
                }
            };
        }

        @Bean
        @Order(SCOPE_ORDER)
        @ConditionalOnBooleanProperty(name = SCOPE_ENABLED, matchIfMissing = true)
        WebFilter weirCacheScopeFilter() {
            return (exchange, chain) ->
                    chain.filter(exchange).contextWrite(CacheScope.unnamed().isolation());
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnClass(WebMvcConfigurer.class)
    static final class OnWebMvc {
        @Bean
        WebMvcConfigurer weirWebMvcConfigurer(EventSender sender) {
            return new WebMvcConfigurer() {
                @Override
                public void addReturnValueHandlers(List<HandlerMethodReturnValueHandler> handlers) {
                    handlers.add(new EventStreamHandler(sender));
                }
            };
        }

        @Bean
        @ConditionalOnBooleanProperty(name = SCOPE_ENABLED, matchIfMissing = true)
        FilterRegistrationBean<CacheScopeFilter> weirCacheScopeFilter() {
            FilterRegistrationBean<CacheScopeFilter> filter = new FilterRegistrationBean<>(new CacheScopeFilter());
            filter.setDispatcherTypes(EnumSet.allOf(DispatcherType.class));
            filter.setOrder(SCOPE_ORDER);
            return filter;
        }
    }

    /** Lets Spring and Reactor carry a request's isolation between its thread and a pipeline's context. */
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ContextRegistry.class)
    @ConditionalOnBooleanProperty(name = SCOPE_ENABLED, matchIfMissing = true)
    @Lazy(false)
    static final class Propagation {
        Propagation() {
            ContextRegistry.getInstance()
                    .registerThreadLocalAccessor(CacheScope.unnamed().contextKey(), Scope.UNNAMED_VARIABLE);
        }
    }
}
