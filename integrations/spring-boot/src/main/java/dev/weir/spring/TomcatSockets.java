package dev.weir.spring;

import jakarta.servlet.ServletRequest;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.catalina.connector.Connector;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.apache.coyote.AbstractProtocol;
import org.apache.tomcat.util.net.AbstractEndpoint;
import org.apache.tomcat.util.net.NioChannel;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.tomcat.TomcatWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.util.ReflectionUtils;

/**
 * Finds a request's socket among the connector's. Tomcat's own setting is for all of them, and would slow every download.
 */
final class TomcatSockets implements Sockets, WebServerFactoryCustomizer<TomcatWebServerFactory> {
    private static final Log LOG = LogFactory.getLog(EventStream.class);

    private final List<Endpoint> connectors = new CopyOnWriteArrayList<>();

    private record Endpoint(AbstractEndpoint<?, ?> endpoint, Field id) {}

    @Override
    public void customize(TomcatWebServerFactory tomcat) {
        tomcat.addConnectorCustomizers(this::add);
        tomcat.getAdditionalConnectors().forEach(this::add);
    }

    /** Neither member is public. A subclass of the protocol would see them, but undo the application's choice of one. */
    private void add(Connector connector) {
        try {
            Method endpoint = AbstractProtocol.class.getDeclaredMethod("getEndpoint");
            Field id = SocketWrapperBase.class.getDeclaredField("connectionId");
            endpoint.setAccessible(true);
            id.setAccessible(true);
            connectors.add(new Endpoint((AbstractEndpoint<?, ?>) endpoint.invoke(connector.getProtocolHandler()), id));
        } catch (ReflectiveOperationException | RuntimeException hidden) {
            LOG.warn(
                    "weir.events.send-buffer: this connector does not show its sockets, so a slow client may get old"
                            + " events. Set its socket.txBufSize instead.",
                    hidden);
        }
    }

    @Override
    public void limitSendBuffer(Object request, int bytes) {
        if (request instanceof ServletRequest servlet) {
            for (Endpoint connector : connectors) {
                String wanted = servlet.getServletConnection().getConnectionId();
                for (SocketWrapperBase<?> connection : connector.endpoint.getConnections()) {
                    if (wanted.equals(ReflectionUtils.getField(connector.id, connection))
                            && connection.getSocket() instanceof NioChannel socket) {
                        shrink(socket.getIOChannel(), bytes);
                    }
                }
            }
        }
    }

    /** Under HTTP/2 it only heeds the client's window. On a full socket it waits, by default for 5 seconds, and then closes it. */
    @Override
    public boolean mayBlock(Object request) {
        return request instanceof ServletRequest servlet
                && servlet.getProtocol().startsWith("HTTP/2");
    }

    private static void shrink(@Nullable SocketChannel socket, int bytes) {
        try {
            if (socket != null) {
                socket.setOption(StandardSocketOptions.SO_SNDBUF, bytes);
            }
        } catch (IOException closed) {
            LOG.debug("Sending events: the client has gone.", closed);
        }
    }
}
