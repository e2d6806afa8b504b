package dev.weir.devtools.inspector;

import dev.weir.devtools.history.CommandRefusedException;
import dev.weir.devtools.view.Viewer;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * What the page can ask for. It polls, and asks only for what is on the screen, so any number of actions cost it one
 * update, and a tab that is slow or hidden just asks less often.
 */
final class Routes {
    /** By their ids, in the order in which they were added. */
    final ConcurrentSkipListMap<Long, StoreRoutes<?, ?>> stores = new ConcurrentSkipListMap<>();

    final List<RequestSource> caches = new CopyOnWriteArrayList<>();

    /** Tells a tab that has kept its link that the application has started anew. */
    private final String start = UUID.randomUUID().toString();

    Reply answer(String route, Request request) throws IOException {
        StoreRoutes<?, ?> store = storeOf(request);
        if (store == null) {
            // With no store the server may be stopping, and a page that loaded itself anew would be lost.
            return stores.isEmpty()
                    ? Reply.problem(503, "No store is open. This page shows the next one that opens.")
                    : Reply.problem(410, "This store has closed. Choose another.");
        }
        try {
            return switch (request.method()) {
                case "GET", "HEAD" -> read(store, route, request);
                case "POST" -> change(store, route, request);
                default -> Reply.problem(405, "The inspector knows only GET and POST.");
            };
        } catch (Request.TooLarge failure) {
            return Reply.problem(413, String.valueOf(failure.getMessage()));
        } catch (RuntimeException | Error failure) {
            return Reply.problem(
                    failure instanceof IllegalStateException ? 409 : 400, store.recorded.describe(failure));
        }
    }

    /** The first, if the request names none. */
    private @Nullable StoreRoutes<?, ?> storeOf(Request request) {
        String id = request.text("store");
        return stores.entrySet().stream()
                .filter(store -> id.isEmpty() || store.getKey().toString().equals(id))
                .<StoreRoutes<?, ?>>map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    private Reply read(StoreRoutes<?, ?> store, String route, Request request) throws IOException {
        return switch (route) {
            case "api/history" -> Reply.json(withStores(store.history(request)));
            case "api/requests" -> Reply.json(requests(store, Filter.of(request.text("filter"))));
            default -> store.read(route, request);
        };
    }

    private Reply change(StoreRoutes<?, ?> store, String route, Request request) throws IOException {
        if (!route.equals("api/invalidate") && !route.equals("api/refetch")) {
            return store.change(route, request);
        }
        if (caches.stream().noneMatch(cache -> cache.run(request.text("id"), route.equals("api/refetch")))) {
            throw new CommandRefusedException("This request is no longer listed. Choose it again.");
        }
        return Reply.json(JsonNodeFactory.instance.objectNode());
    }

    private ObjectNode withStores(ObjectNode page) {
        ArrayNode list = page.put("start", start).putArray("stores");
        Set<String> names = new HashSet<>();
        stores.forEach((id, store) -> {
            String name = store.recorded.name();
            list.addObject().put("id", id.toString()).put("name", names.add(name) ? name : name + " #" + id);
        });
        return page;
    }

    private ObjectNode requests(StoreRoutes<?, ?> asked, Filter filter) {
        List<Viewer> viewers = Stream.concat(Stream.of(asked), stores.values().stream())
                .map(store -> store.viewer)
                .distinct()
                .toList();
        ObjectNode page = JsonNodeFactory.instance.objectNode();
        ArrayNode lines = page.put("caches", caches.size()).putArray("requests");
        return page.put(
                "total",
                caches.stream()
                        .mapToInt(cache -> cache.list(lines, filter, viewers))
                        .sum());
    }
}
