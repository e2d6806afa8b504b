package dev.weir.devtools.inspector;

import dev.weir.devtools.Inspector;
import dev.weir.devtools.activity.Glance;
import dev.weir.devtools.format.Secrets;
import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.devtools.view.Previews;
import dev.weir.devtools.view.Search;
import dev.weir.devtools.view.View;
import dev.weir.devtools.view.Viewer;
import dev.weir.query.QueryCache;
import dev.weir.query.inspection.CacheProbe;
import dev.weir.query.inspection.RequestHandle;
import dev.weir.query.inspection.RequestReport;
import dev.weir.selectors.equality.StandardEquality;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The one class of the inspector that needs {@code weir-query}. It is loaded only if somebody adds a cache. */
public final class CacheRequests implements RequestSource {
    private static final int MAX_REQUESTS = 200;
    private static final int MAX_TAGS = 10;

    private final CacheProbe probe;

    /** The queries whose parameters and tags are no secrets, even if they are texts. */
    private final Set<String> harmless;

    private final Leases<RequestHandle, String> ids = new Leases<>(5 * MAX_REQUESTS, Duration.ofMinutes(1));

    private CacheRequests(CacheProbe probe, Set<String> harmless) {
        this.probe = probe;
        this.harmless = harmless;
    }

    public static void addTo(Inspector inspector, QueryCache cache, Set<String> harmless) {
        InspectorServer.of(inspector, "RequestsTab.add").addRequests(new CacheRequests(CacheProbe.of(cache), harmless));
    }

    @Override
    public int list(ArrayNode lines, Filter filter, List<Viewer> viewers) {
        CacheProbe.Snapshot snapshot = probe.snapshot(
                MAX_REQUESTS,
                request -> filter.isEmpty()
                        || filter.accepts(request.query() + ": " + parameterOf(request, viewers) + " "
                                + tagsOf(request, viewers)));
        snapshot.requests().forEach(report -> describe(lines.addObject(), report, viewers));
        return snapshot.total();
    }

    private void describe(ObjectNode line, RequestReport report, List<Viewer> viewers) {
        RequestHandle request = report.request();
        line.put("id", ids.getOrAdd(request, () -> UUID.randomUUID().toString()))
                .put("query", request.query())
                .put("parameter", parameterOf(request, viewers))
                .put("partition", request.partition() == null ? null : shown(request.partition(), false, viewers))
                .put("tags", tagsOf(request, viewers))
                .put("status", report.status().name().toLowerCase(Locale.ROOT))
                .put(
                        "stale",
                        report.staleness() == null
                                ? null
                                : report.staleness().name().toLowerCase(Locale.ROOT))
                .put(
                        "age",
                        report.age() == null ? null : Long.valueOf(report.age().toSeconds()))
                .put("watchers", report.watchers())
                .put("pendingEdits", report.pendingEdits())
                .put("canRefetch", report.canRefetch());
        if (report.lastError() != null) {
            Secrets strictest =
                    redacting(viewers).findFirst().orElse(viewers.get(0)).secrets();
            Stacks.describe(line.putObject("failure"), report.lastError(), strictest);
        }
    }

    private static Stream<Viewer> redacting(List<Viewer> viewers) {
        return viewers.stream().filter(viewer -> !viewer.secrets().isEmpty());
    }

    private String parameterOf(RequestHandle request, List<Viewer> viewers) {
        return redacting(viewers).anyMatch(viewer -> viewer.secrets().isSecret(request.query()))
                ? Secrets.REDACTED.asString()
                : shown(request.parameter(), harmless.contains(request.query()), viewers);
    }

    private String tagsOf(RequestHandle request, List<Viewer> viewers) {
        return request.tags().stream()
                .limit(MAX_TAGS)
                .map(tag -> shown(tag, harmless.contains(request.query()), viewers))
                .collect(Collectors.joining(", "));
    }

    /** A text outside a record has no name to be redacted by, and could be a token. So it is hidden if anything is. */
    private static String shown(Object value, boolean isHarmless, List<Viewer> viewers) {
        boolean isPlain = value instanceof Enum
                || value instanceof Number
                || value instanceof Boolean
                || (isHarmless && StandardEquality.isValueLike(value));
        if (isPlain || redacting(viewers).findAny().isEmpty()) {
            return Glance.of(value);
        }
        List<View> views = redacting(viewers)
                .map(viewer -> viewer.of(value.getClass(), value))
                .toList();
        List<View> withSecrets = views.stream().filter(Search::holdsHidden).toList();
        boolean hasNames = views.get(0).kind() == View.Kind.OBJECT;
        return !(hasNames || isHarmless) || withSecrets.size() > 1
                ? Secrets.REDACTED.asString()
                : Previews.of(withSecrets.isEmpty() ? views.get(0) : withSecrets.get(0));
    }

    @Override
    public boolean run(String id, boolean refetches) {
        Optional<RequestHandle> request = ids.find((any, known) -> known.equals(id));
        if (request.isPresent() && !refetches) {
            request.get().invalidate();
        } else if (request.isPresent() && !request.get().refetch()) {
            throw new CommandRefusedException(
                    "refetch: nobody watches this request, so there is no user to fetch it for. Invalidate it instead.");
        }
        return request.isPresent();
    }
}
