package dev.weir.examples.board;

import dev.weir.store.Store;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ParameterizedTypeReference;

/** A running board. It is also closed when the JVM shuts down. */
public final class BoardServer implements AutoCloseable {
    private final ConfigurableApplicationContext context;

    private BoardServer(ConfigurableApplicationContext context) {
        this.context = context;
    }

    /** Starts a board on loopback, with its data in the folder. Port 0 picks a free port. */
    public static BoardServer start(Path folder, int port) {
        return start(folder, new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
    }

    static BoardServer start(Path folder, InetSocketAddress address) {
        return start(SavedBoard.class, Map.of("folder", folder), address);
    }

    /** The class configures the store, from the given beans. */
    static BoardServer start(Class<?> store, Map<String, Object> beans, InetSocketAddress address) {
        return new BoardServer(new SpringApplicationBuilder(BoardConfiguration.class, store)
                .initializers(context -> beans.forEach(context.getBeanFactory()::registerSingleton))
                // As arguments, these outrank a stray SERVER_ADDRESS in the environment.
                .run(
                        "--spring.config.location=classpath:board/spring.properties",
                        "--server.address=" + address.getAddress().getHostAddress(),
                        "--server.port=" + address.getPort()));
    }

    /** The page's address, such as {@code http://127.0.0.1:8080/}. */
    public URI uri() {
        InetSocketAddress address = bean(Sockets.class).address();
        String host = address.getAddress().getHostAddress();
        return URI.create("http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort() + "/");
    }

    Store<Board, Action> store() {
        return context.getBeanProvider(new ParameterizedTypeReference<Store<Board, Action>>() {})
                .getObject();
    }

    <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    <T> T bean(String name, Class<T> type) {
        return context.getBean(name, type);
    }

    /** Ends the streams, saves the board and unlocks its folder. */
    @Override
    public void close() {
        context.close();
    }
}
