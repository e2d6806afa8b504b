package dev.weir.spring;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.SocketChannel;
import reactor.netty.http.server.HttpServerRequest;

final class NettySockets implements Sockets {
    @Override
    public void limitSendBuffer(Object request, int bytes) {
        if (request instanceof HttpServerRequest netty) {
            netty.withConnection(connection -> {
                Channel own = connection.channel();
                Channel socket = own.parent() instanceof SocketChannel shared ? shared : own; // As under HTTP/2.
                if (socket.isActive()) {
                    socket.config().setOption(ChannelOption.SO_SNDBUF, bytes);
                }
            });
        }
    }
}
