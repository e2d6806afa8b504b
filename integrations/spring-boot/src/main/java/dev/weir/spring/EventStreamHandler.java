package dev.weir.spring;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.context.request.async.AsyncWebRequest;
import org.springframework.web.context.request.async.DeferredResult;
import org.springframework.web.context.request.async.WebAsyncManager;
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
            AsyncWebRequest async = WebAsyncUtils.createAsyncWebRequest(new AcceptingAnything(request), response);
            WebAsyncManager manager = WebAsyncUtils.getAsyncManager(web);
            manager.setAsyncWebRequest(async);
            DeferredResult<Object> ended = new DeferredResult<>(NO_TIMEOUT);
            manager.startDeferredResultProcessing(ended, container);
            HttpServletResponse guarded = Objects.requireNonNull(async.getNativeResponse(HttpServletResponse.class));
            send(stream, request, new ServletOutlet(request.getAsyncContext(), guarded), ended);
        }
    }

    private void send(
            EventStream stream, HttpServletRequest request, ServletOutlet outlet, DeferredResult<Object> ended) {
        Disposable.Swap sending = Disposables.swap();
        ended.onCompletion(sending::dispose);
        // A client that leaves is no business of the application's exception handlers.
        ended.onError(lost -> {
            sending.dispose();
            ended.setResult(null);
        });
        sending.update(sender.send(stream, request, request.getRequestURI(), outlet)
                .subscribe(null, ended::setErrorResult, () -> {
                    if (!outlet.isDropped()) {
                        ended.setResult(null);
                    }
                }));
    }

    /** What the exception handlers see. A browser accepts only events, in which they cannot answer. */
    private static final class AcceptingAnything extends HttpServletRequestWrapper {
        AcceptingAnything(HttpServletRequest request) {
            super(request);
        }

        @Override
        public Enumeration<String> getHeaders(String name) {
            return name.equalsIgnoreCase(HttpHeaders.ACCEPT)
                    ? Collections.enumeration(List.of(MediaType.ALL_VALUE))
                    : super.getHeaders(name);
        }
    }
}
