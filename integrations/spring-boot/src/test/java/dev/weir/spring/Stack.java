package dev.weir.spring;

import dev.weir.testing.Threads;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.reactor.netty.NettyReactiveWebServerFactory;
import org.springframework.boot.tomcat.reactive.TomcatReactiveWebServerFactory;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** The servers that the tests run a real application on. */
enum Stack {
    WEBFLUX_ON_NETTY(WebApplicationType.REACTIVE, NettyReactiveWebServerFactory.class),
    WEBFLUX_ON_TOMCAT(WebApplicationType.REACTIVE, TomcatReactiveWebServerFactory.class),
    MVC_ON_TOMCAT(WebApplicationType.SERVLET, TomcatServletWebServerFactory.class);

    private final WebApplicationType type;
    private final Class<?> server;

    Stack(WebApplicationType type, Class<?> server) {
        this.type = type;
        this.server = server;
    }

    @EnableAutoConfiguration
    static class Automatic {}

    /** A graceful shutdown has far longer than a test, which therefore fails if the server waits for anything. */
    Running start(Class<?> application, String... properties) {
        return new Running(new SpringApplicationBuilder(Automatic.class, application)
                .web(type)
                .initializers((GenericApplicationContext context) -> context.registerBean(server))
                .properties(
                        "server.address=127.0.0.1",
                        "server.port=0",
                        "server.tomcat.connection-timeout=1h",
                        "spring.lifecycle.timeout-per-shutdown-phase=1h",
                        "spring.main.banner-mode=off",
                        "logging.level.root=error")
                .properties(properties)
                .run());
    }

    record Running(ConfigurableApplicationContext context) implements AutoCloseable {
        Wire get(String path) {
            return request("GET " + path + " HTTP/1.1", "text/event-stream");
        }

        Wire request(String line, String accept) {
            return Threads.unchecked(() -> new Wire(port(), line, accept));
        }

        int port() {
            return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
        }

        String body(String path) {
            try (Wire wire = request("GET " + path + " HTTP/1.1", "*/*")) {
                return String.join("\n", wire.rest());
            }
        }

        <T> T bean(Class<T> type) {
            return context.getBean(type);
        }

        @Override
        public void close() {
            context.close();
        }
    }
}
