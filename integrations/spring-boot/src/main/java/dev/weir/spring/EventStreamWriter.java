package dev.weir.spring;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpOutputMessage;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.util.ClassUtils;
import reactor.core.publisher.Mono;

/** Lets WebFlux write an {@link EventStream} wherever a body may stand. */
record EventStreamWriter(EventSender sender) implements HttpMessageWriter<EventStream> {
    private static final boolean HAS_NETTY = ClassUtils.isPresent(
            "reactor.netty.http.server.HttpServerResponse", EventStreamWriter.class.getClassLoader());

    /** It takes whatever a client accepts, or Jackson would offer to write the stream as a bean. */
    @Override
    public List<MediaType> getWritableMediaTypes() {
        return List.of(MediaType.TEXT_EVENT_STREAM, MediaType.ALL);
    }

    @Override
    public boolean canWrite(ResolvableType type, @Nullable MediaType mediaType) {
        return type.toClass() == EventStream.class;
    }

    @Override
    public Mono<Void> write(
            Publisher<? extends EventStream> body,
            ResolvableType actualType,
            ResolvableType elementType,
            @Nullable MediaType mediaType,
            ServerHttpRequest request,
            ServerHttpResponse response,
            Map<String, Object> hints) {
        return Mono.from(body)
                .flatMap(stream -> request.getMethod().equals(HttpMethod.HEAD)
                        ? new ReactiveOutlet(response).open().then(Mono.defer(response::setComplete))
                        : send(stream, request, response));
    }

    private Mono<Void> send(EventStream stream, ServerHttpRequest request, ServerHttpResponse response) {
        Object own = nativeOf(request);
        String path = request.getPath().value();
        Outlet netty = HAS_NETTY ? NettyOutlet.of(response) : null;
        if (netty != null) {
            return sender.send(stream, own, path, netty);
        }
        ReactiveOutlet other = new ReactiveOutlet(response);
        return other.around(sender.send(stream, own, path, other));
    }

    private static Object nativeOf(ServerHttpRequest request) {
        try {
            return ServerHttpRequestDecorator.getNativeRequest(request);
        } catch (IllegalArgumentException | IllegalStateException mock) {
            return request;
        }
    }

    @Override
    public Mono<Void> write(
            Publisher<? extends EventStream> body,
            ResolvableType elementType,
            @Nullable MediaType mediaType,
            ReactiveHttpOutputMessage message,
            Map<String, Object> hints) {
        return Mono.error(new UnsupportedOperationException(
                "Writing an EventStream: it can only answer a request. Return it from a controller or a route."));
    }
}
