package dev.weir.devtools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.CacheOptions;
import dev.weir.query.EntityType;
import dev.weir.query.Query;
import dev.weir.query.QueryCache;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JsonNode;

class RequestsTabTest {
    record Post(long id, String title) {}

    record Login(String user, String password) {}

    @AutoClose
    private final QueryCache cache = QueryCache.create();

    private final EntityType<Long, Post> posts = cache.entityType("posts", Post::id);
    private final AtomicInteger fetches = new AtomicInteger();
    private final Query<Object, io.vavr.collection.Seq<Post>> list = cache.listQuery(
            "list",
            posts,
            parameter -> parameter.equals("down")
                    ? Mono.error(new IllegalStateException("hunter2 is wrong"))
                    : Mono.just(List.of(new Post(1, "fetch " + fetches.incrementAndGet()))));

    private Todos app;
    private Tab tab;

    private void start(String... secrets) {
        app = new Todos(Todos.options().redact(secrets).build(), builder -> builder);
        Inspector inspector = Inspector.start(app.history);
        RequestsTab.addShowingParametersOf(inspector, cache, "byTitle");
        tab = new Tab(inspector.uri());
    }

    @AfterEach
    void close() {
        app.close();
    }

    @Test
    void showsWatchersAndPendingEditsAndInvalidatesAndRefetches() {
        start();
        list.watch("birds").subscribe();
        list.watch("trees").subscribe();

        JsonNode birds = tab.get("requests?filter=bird").at("/requests/0");
        assertThat(birds.get("parameter").asString()).isEqualTo("\"birds\"");
        assertThat(birds.get("watchers").asInt()).isOne();
        assertThat(tab.get("requests?filter=bird").get("total").asInt()).isOne();

        tab.post("refetch?id=" + birds.get("id").asString(), "");
        tab.post("invalidate?id=" + birds.get("id").asString(), "");
        assertThat(fetches).hasValue(2 + 2);
        assertThat(tab.post("refetch?id=none", "").body()).contains("no longer listed");

        cache.mutate(Mono.never(), edits -> edits.put(posts, new Post(1, "mine")), (saved, edits) -> {})
                .subscribe();
        assertThat(tab.get("requests").findValuesAsString("pendingEdits")).containsExactly("1", "1");
    }

    @Test
    void oneOfAHundredThousandAnsweredLookupsIsFoundAndInvalidated() {
        start("password");
        EntityType<Long, Post> many =
                cache.entityType("many", Post::id, CacheOptions.defaults().maxSize(100_000));
        Query<Long, Post> byId =
                cache.entityQuery("byId", many, id -> Mono.just(new Post(id, "fetch " + fetches.incrementAndGet())));
        LongStream.range(0, 100_000).forEach(id -> byId.get(id).block());
        list.get(1).block();

        JsonNode all = tab.get("requests");
        assertThat(all.get("total").asInt()).isEqualTo(100_001);
        assertThat(all.get("requests")).hasSize(200);
        assertThat(all.at("/requests/0/query").asString()).isEqualTo("list");

        JsonNode found = tab.get("requests?filter=byId:7777");
        assertThat(found.findValuesAsString("parameter")).containsExactly("7777");
        assertThat(found.at("/requests/0/age").isNumber()).isTrue();
        tab.post("invalidate?id=" + found.at("/requests/0/id").asString(), "");
        assertThat(byId.get(7777L).block().title).isEqualTo("fetch 100002");
    }

    @Test
    void theTextsOfAQueryThatIsCalledHarmlessShowButNotItsRedactedFields() {
        start("password");
        Query<Object, io.vavr.collection.Seq<Post>> byTitle =
                cache.listQuery("byTitle", posts, title -> Mono.just(List.of()));
        List.of("birds", List.of(new Login("ann", "hunter2")))
                .forEach(title -> byTitle.get(title).block());

        assertThat(tab.get("requests").toString()).contains("birds", "ann").doesNotContain("hunter2");
    }

    @Test
    void showsWhyARequestFailed() {
        start();

        list.get("down").onErrorComplete().block();

        assertThat(tab.get("requests").at("/requests/0/failure/message").asString())
                .contains("is wrong");
    }

    @Test
    void theSecretsOfTheStoresHoldForParametersAndFailures() {
        start("password");
        List.of("hunter2", new Login("visible", "hunter2"), List.of("hunter2"), 42, "down")
                .forEach(parameter -> list.watch(parameter).subscribe());

        assertThat(tab.get("requests").toString()).contains("visible", "\"42\"").doesNotContain("hunter2");
        assertThat(tab.get("requests?filter=hunter").get("total").asInt()).isZero();
    }
}
