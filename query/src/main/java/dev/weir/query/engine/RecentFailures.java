package dev.weir.query.engine;

import dev.weir.query.content.Request;
import dev.weir.query.content.Slot;
import io.vavr.collection.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The latest requests of a partition whose last fetch failed, for a {@link Probe}. The cache's lock guards it. */
final class RecentFailures {
    private static final int MAX = 100;

    private Vector<Failed> failures = Vector.empty();

    private record Failed(Request request, Throwable failure) {
        boolean isOf(Slot other) {
            return request.slot().equals(other);
        }
    }

    void add(Request request, Throwable failure) {
        remove(request.slot());
        failures = failures.append(new Failed(request, failure)).takeRight(MAX);
    }

    void remove(Slot request) {
        if (!failures.isEmpty()) {
            failures = failures.filter(failed -> !failed.isOf(request));
        }
    }

    void clear() {
        failures = Vector.empty();
    }

    @Nullable
    Throwable of(Slot request) {
        return failures.find(failed -> failed.isOf(request))
                .map(Failed::failure)
                .getOrNull();
    }

    List<Request> requests() {
        return failures.map(Failed::request).asJava();
    }
}
