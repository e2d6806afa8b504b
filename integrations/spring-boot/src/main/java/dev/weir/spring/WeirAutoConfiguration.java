package dev.weir.spring;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/**
 * Sets up server-sent events, a cache scope for each request, meters, a health indicator and the inspector, each only if
 * its libraries are on the class path. Name it to exclude it. {@code @WebFluxTest} and {@code @WebMvcTest} include it.
 *
 * <p>Stores need nothing from here to be closed in time: Spring closes beans after it has stopped the web server.
 */
@AutoConfiguration
@EnableConfigurationProperties(WeirProperties.class)
@Import({WebConfiguration.class, ToolsConfiguration.class})
public final class WeirAutoConfiguration {
    WeirAutoConfiguration() {}

    @Bean
    static WeirBeans weirBeans(ConfigurableListableBeanFactory factory) {
        return new WeirBeans(factory);
    }
}
