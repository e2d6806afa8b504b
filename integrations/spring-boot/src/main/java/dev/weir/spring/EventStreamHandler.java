package dev.weir.spring;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.WebAsyncUtils;
import org.springframework.web.method.support.AsyncHandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import reactor.core.Disposable;
import reactor.core.Disposables;

/** Lets a Spring MVC controller return an {@link EventStream}. Being asynchronous puts it ahead of the message converters. */
record EventStreamHandler(EventSender sender) implements AsyncHandlerMethodReturnValueHandler {
    private static final long NO_TIMEOUT = -1;

    @Override
    public boolean isAsyncReturnValue(@Nullable Object value, MethodParameter type) {
        return (value instanceof ResponseEntity<?> entity ? entity.getBody() : value) instanceof EventStream;
    }

    /** Spring's own handler comes first for any other entity. */
    @Override
    public boolean supportsReturnType(MethodParameter type) {
        return type.getParameterType() == EventStream.class || type.getParameterType() == ResponseEntity.class;
    }

    @Override
    public void handleReturnValue(
            @Nullable Object value, MethodParameter type, ModelAndViewContainer container, NativeWebRequest web)
            throws Exception {
        container.setRequestHandled(true);
        HttpServletRequest request = Objects.requireNonNull(web.getNativeRequest(HttpServletRequest.class));
        HttpServletResponse response = Objects.requireNonNull(web.getNativeResponse(HttpServletResponse.class));
        Object body = value;
        if (value instanceof ResponseEntity<?> entity) {
            response.setStatus(entity.getStatusCode().value());
            entity.getHeaders().forEach((name, values) -> values.forEach(each -> response.addHeader(name, each)));
            body = entity.getBody();
        }
        if (HttpMethod.HEAD.matches(request.getMethod())) {
            Outlet.describe(response::containsHeader, response::setHeader);
        } else if (body instanceof EventStream stream) {
            DeferredResult<@Nullable Object> ended = new DeferredResult<>(NO_TIMEOUT);
            WebAsyncUtils.getAsyncManager(web).startDeferredResultProcessing(ended, container);
            send(stream, new ServletOutlet(request.getAsyncContext(), response), ended);
        }
    }

    private void send(EventStream stream, ServletOutlet outlet, DeferredResult<@Nullable Object> ended) {
        Disposable.Swap sending = Disposables.swap();
        ended.onCompletion(sending::dispose);
        // A client that leaves is no business of the application's exception handlers.
        ended.onError(lost -> {
            sending.dispose();
            ended.setResult(null);
        });
        sending.update(sender.send(stream, outlet).subscribe(null, ended::setErrorResult, () -> {
            if (!outlet.isDropped()) {
                ended.setResult(null);
            }
        }));
    }
}
