package dev.weir.examples.docs;

import static dev.weir.examples.docs.Todos.MILK;
import static dev.weir.examples.docs.Todos.START;
import static dev.weir.examples.docs.Todos.TEA;
import static dev.weir.selectors.Memoize.weakMemoize;
import static dev.weir.selectors.Selectors.createCachedSelector;
import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.ignoringParameter;
import static dev.weir.selectors.Selectors.selectEntities;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.weir.examples.docs.Todos.Action;
import dev.weir.examples.docs.Todos.App;
import dev.weir.examples.docs.Todos.Save;
import dev.weir.examples.docs.Todos.Todo;
import dev.weir.selectors.CachePolicy;
import dev.weir.selectors.CacheScope;
import dev.weir.selectors.Entities;
import dev.weir.selectors.Equality;
import dev.weir.selectors.ScopeModel;
import dev.weir.store.Store;
import io.micrometer.context.ContextRegistry;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

class SelectorSnippetsTest {
    private static final ThreadLocal<Object> CURRENT = new ThreadLocal<>();

    private final Store<App, Action> store = Store.create(START, Todos::reduce);

    @Test
    void plain() {
        var visible = createSelector(
                        App::todos,
                        App::query,
                        (todos, query) ->
                                todos.toVector().filter(todo -> todo.title().contains(query)))
                .named("visible");
        var ids = visible.andThen(todos -> todos.map(Todo::id)).resultEqualityCheck(Equality.shallow());

        Vector<Long> now = ids.apply(store.state());
        Flux<Vector<Long>> changes = store.select(ids);
        assertThat(changes.blockFirst()).isSameAs(now).containsExactly(1L, 2L);
    }

    @Test
    void keyed() {
        var matching = createCachedSelector(
                        ignoringParameter(App::todos),
                        (App app, String word) -> word,
                        (todos, word) ->
                                todos.toVector().filter(todo -> todo.title().contains(word)))
                .cache(CachePolicy.lru(500));

        Vector<Todo> now = matching.apply(store.state(), "milk");
        Flux<Vector<Todo>> changes = store.select(matching.bind("milk"));
        assertThat(changes.blockFirst()).isSameAs(now).containsExactly(MILK);

        var expiring = matching.cache(CachePolicy.custom(() -> Caffeine.newBuilder()
                .maximumSize(10_000)
                .expireAfterAccess(Duration.ofMinutes(5))
                .build()
                .asMap()));
        assertThat(expiring.apply(START, "tea")).isSameAs(expiring.apply(START, "tea"));
    }

    @Test
    void weak() {
        var report = weakMemoize(
                (App app, Integer minutes) -> app.todos().toVector().filter(todo -> todo.minutes() >= minutes));
        CacheScope scope = CacheScope.unnamed();

        Vector<Todo> onThisThread = scope.isolate(() -> report.apply(START, 10));

        Mono<Vector<Todo>> inAPipeline = Mono.just(10)
                .publishOn(Schedulers.parallel())
                .flatMap(minutes -> scope.mono(() -> report.apply(START, minutes)))
                .contextWrite(scope.isolation());
        assertThat(inAPipeline.block()).isEqualTo(onThisThread).isNotSameAs(onThisThread);

        CacheScope requests = CacheScope.create("requests", ScopeModel.of(CURRENT)); // a ThreadLocal<Object>
        ContextRegistry.getInstance().registerThreadLocalAccessor(requests.contextKey(), CURRENT);
        assertThat(ContextRegistry.getInstance().removeThreadLocalAccessor(requests.contextKey()))
                .isTrue();
    }

    @Test
    void table() {
        Entities<Long, Todo> todos = Entities.of(List.of(MILK, TEA), Todo::id)
                .put(-1L, new Todo(-1, "bread", 3, false)) // a draft, at the end
                .moveBefore(-1L, TEA.id()) // dragged up
                .rekey(-1L, 73L) // the server has given it an id
                .update(73L, draft -> new Todo(73, draft.title(), draft.minutes(), draft.done()));
        assertThat(todos.keys()).containsExactly(1L, 73L, 2L);
    }

    @Test
    void incremental() {
        var table = selectEntities(App::todos);
        var found = table.filter(App::query, (todo, query) -> todo.title().contains(query));

        Flux<Option<Todo>> first = store.select(table.byId(1L));
        Flux<Long> minutesLeft = store.select(found.filter(todo -> !todo.done()).sumLong(Todo::minutes));
        Flux<List<Todo>> quickest = store.select(
                found.sortedBy(Comparator.comparingInt(Todo::minutes)).top(50));
        Flux<Entities<Boolean, Long>> byStatus =
                store.select(table.groupBy(Todo::done).sumEach(Todo::minutes));
        assertThat(first.blockFirst().get()).isSameAs(MILK);
        assertThat(minutesLeft.blockFirst()).isEqualTo(10);
        assertThat(quickest.blockFirst()).containsExactly(TEA, MILK);
        assertThat(byStatus.blockFirst()).hasToString("Entities(false=10, true=5)");

        Scheduler ui = Schedulers.immediate();
        List<Integer> repainted = new ArrayList<>();
        IntConsumer repaintRow = repainted::add;
        store.select(found, ui).transform(Entities::changes).subscribe(changes -> {
            changes.updated().forEach(id -> repaintRow.accept(changes.after().indexOf(id)));
        });
        store.dispatch(new Save(new Todo(2, "green tea", 5, true)));
        assertThat(repainted).containsExactly(1);
    }
}
