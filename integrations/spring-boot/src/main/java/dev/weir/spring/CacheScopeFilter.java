package dev.weir.spring;

import dev.weir.selectors.weak.Scope;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.springframework.web.filter.GenericFilterBean;

/** Isolates the unnamed cache scope for each servlet request, over all its dispatches. */
final class CacheScopeFilter extends GenericFilterBean {
    private static final String POINTER = CacheScopeFilter.class.getName();

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        // The request itself would not do, since a container uses that object again.
        Object pointer = Objects.requireNonNullElseGet(request.getAttribute(POINTER), Object::new);
        request.setAttribute(POINTER, pointer);
        Object outer = Scope.UNNAMED_VARIABLE.get();
        Scope.UNNAMED_VARIABLE.set(pointer);
        try {
            chain.doFilter(request, response);
        } finally {
            Scope.UNNAMED_VARIABLE.set(outer);
        }
    }
}
