package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.testing.Threads;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Asks an inspector what its page would. */
record Tab(URI link) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    HttpResponse<String> send(String route, UnaryOperator<HttpRequest.Builder> more) {
        HttpRequest request =
                more.apply(HttpRequest.newBuilder(link.resolve(route))).build();
        return Threads.unchecked(() -> CLIENT.send(request, HttpResponse.BodyHandlers.ofString()));
    }

    HttpResponse<String> post(String route, String body) {
        return send("api/" + route, request -> request.POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    JsonNode get(String route) {
        HttpResponse<String> response = send("api/" + route, request -> request);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return Todos.json(response.body());
    }

    String text(String route) {
        HttpResponse<String> response = send("api/" + route, request -> request);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return response.body();
    }

    static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    /** The list's rows, each as its id and the given fields. */
    List<String> rows(String query, String... fields) {
        return get("history?count=200&" + query)
                .get("rows")
                .valueStream()
                .map(row -> Stream.concat(Stream.of("id"), Stream.of(fields))
                        .map(field -> row.path(field).asString(""))
                        .collect(Collectors.joining(" "))
                        .strip())
                .toList();
    }

    /** A route that takes the handle of an entry. */
    String ofEntry(Object id, String route) {
        return route + (route.contains("?") ? "&" : "?") + "handle="
                + get("entry?id=" + id).get("handle");
    }

    /** Each child as "name = text". */
    List<String> lines(long id, String part, String path) {
        return children(id, part, path, 0)
                .get("children")
                .valueStream()
                .map(child ->
                        child.get("name").asString() + " = " + child.get("text").asString())
                .toList();
    }

    JsonNode children(long id, String part, String path, int offset) {
        return get("children?handle=%s&part=%s&path=%s&offset=%s"
                .formatted(
                        get("entry?id=" + id).get("handle"),
                        part,
                        URLEncoder.encode(path, StandardCharsets.UTF_8),
                        offset));
    }

    /** Each change as "path: before > after". */
    List<String> diff(long id) {
        return children(id, "diff", "", 0)
                .get("children")
                .valueStream()
                .map(change -> change.get("where")
                                .valueStream()
                                .map(JsonNode::asString)
                                .collect(Collectors.joining("/"))
                        + ": " + change.at("/before/text").asString("") + " > "
                        + change.at("/after/text").asString(""))
                .toList();
    }

    /** All that the page could ever show of a node. */
    String everything(long id, String part, String path) {
        JsonNode node = children(id, part, path, 0);
        StringBuilder text = new StringBuilder(node.toString());
        for (JsonNode child : node.get("children")) {
            Stream.of(child, child.path("before"), child.path("after"))
                    .filter(side -> side.path("size").asInt(0) > 0)
                    .forEach(side ->
                            text.append(everything(id, part, side.get("path").asString())));
        }
        return text.toString();
    }
}
