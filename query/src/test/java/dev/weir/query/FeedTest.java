package dev.weir.query;

import static dev.weir.query.Blog.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.query.Blog.Post;
import dev.weir.selectors.Entities;
import dev.weir.store.Loadable;
import dev.weir.store.Store;
import dev.weir.store.StoreMonitor;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.scheduler.VirtualTimeScheduler;

/** Cached data in a store's state. An action here is the function that it applies. */
class FeedTest {
    private record App(Option<String> topic, Entities<Long, Post> posts, QueryState<Seq<Post>> list) {
        static final App START = new App(Option.none(), Entities.empty(), new QueryState.Loading<>(Option.none()));
    }

    private final Blog blog = new Blog();
    private final List<Throwable> failures = new ArrayList<>();
    private final Store<App, UnaryOperator<App>> store = Store.builder(
                    App.START, (App app, UnaryOperator<App> action) -> action.apply(app))
            .effect(blog.posts.feed(App::posts, posts -> app -> new App(app.topic, posts, app.list)))
            .effect(blog.byTopic.feed(
                    App::topic, App::list, (topic, list) -> app -> new App(app.topic, app.posts, list)))
            .onError(failures::add)
            .build();

    private void choose(String topic) {
        store.dispatch(app -> new App(Option.of(topic), app.posts, app.list));
    }

    @AfterEach
    void nothingFailed() {
        assertThat(failures).isEmpty();
    }

    @Test
    void theTableChangesBySingleRowsAndIsThereBeforeItsRequestIsDone() {
        List<Integer> rowsWhenDone = new ArrayList<>();
        store.select(App::list)
                .ofType(QueryState.Data.class)
                .subscribe(done -> rowsWhenDone.add(store.state().posts.size()));
        choose("birds");
        blog.answerList(0, post(1, "wren"), post(2, "owl"));
        Entities<Long, Post> before = store.state().posts;
        Disposable edit = blog.cache
                .mutate(Mono.never(), edits -> edits.put(blog.posts, post(2, "edited")))
                .subscribe();

        assertThat(store.state().posts.changesSince(before).updated()).containsExactly(2L);
        edit.dispose();
        assertThat(store.state().posts).isEqualTo(before);
        assertThat(rowsWhenDone).containsOnly(2);
    }

    @Test
    void theRequestFollowsItsParameterAndTheOldOneIsLeft() {
        assertThat(blog.listCalls).isEmpty();
        choose("birds");
        choose("fish");
        blog.listCalls.get(0).reply().assertCancelled();
        blog.answerList(1, post(3, "pike"));
        assertThat(store.state().list).isEqualTo(new QueryState.Data<>(Vector.of(post(3, "pike"))));

        choose(null);
        blog.byTopic.invalidateAll();
        choose("trees");
        store.close();
        blog.listCalls.get(2).reply().assertCancelled();
        assertThat(blog.listCalls).extracting(Blog.Call::parameter).containsExactly("birds", "fish", "trees");
    }

    @Test
    void aStateThatLosesTheDataGetsItBackUnlessTheCacheWasCleared() {
        choose("birds");
        blog.answerList(0, post(1, "wren"));
        App loaded = store.state();

        for (int i = 0; i < 2; i++) {
            store.dispatch(app -> new App(app.topic, App.START.posts, App.START.list));
            assertThat(store.state()).isEqualTo(loaded);
        }
        blog.cache.clear();
        assertThat(store.state()).isEqualTo(new App(loaded.topic, App.START.posts, App.START.list));
    }

    @Test
    void aStateThatLosesTheDataAsSoonAsItHasItStillGetsItBack() {
        store.select(App::posts)
                .filter(posts -> !posts.isEmpty())
                .take(3)
                .subscribe(posts -> store.dispatch(app -> App.START));
        blog.posts.put(post(1, "wren"));

        assertThat(store.state().posts.keys()).containsExactly(1L);
    }

    @Test
    void aRefusedActionIsMadeUpForAtTheNextChangeButNotForEver() {
        AtomicBoolean dropping = new AtomicBoolean();
        AtomicInteger dropped = new AtomicInteger();
        store.replaceReducer((app, action) -> {
            App next = action.apply(app);
            boolean drops = dropping.get() && next.posts != app.posts;
            dropped.addAndGet(drops ? 1 : 0);
            return drops ? app : next;
        });
        dropping.set(true);
        blog.posts.put(post(1, "wren"));
        dropping.set(false);
        choose(null);
        assertThat(store.state().posts.keys()).containsExactly(1L);

        dropping.set(true);
        blog.posts.put(post(2, "owl"));
        Stream.of("a", "b", "c").forEach(this::choose);
        assertThat(dropped).hasValue(1 + 2);
    }

    @Test
    void aTableQueryKeepsTheServersOrderAndARefetchChangesOnlyWhatDiffers() {
        Iterator<List<Post>> answers = List.of(
                        List.of(post(2, "owl"), post(1, "wren")), List.of(post(3, "jay"), post(2, "owl")))
                .iterator();
        Query<String, Entities<Long, Post>> table =
                blog.cache.tableQuery("table", blog.posts, topic -> Mono.just(answers.next()));
        List<Entities<Long, Post>> seen = new ArrayList<>();
        table.watch("birds")
                .filter(QueryState.Data.class::isInstance)
                .subscribe(state -> seen.add(state.data().get()));
        table.invalidate("birds");
        table.put("birds", seen.get(1).put(4L, post(4, "lark")));

        assertThat(seen)
                .extracting(Entities::keys)
                .containsExactly(List.of(2L, 1L), List.of(3L, 2L), List.of(3L, 2L, 4L));
        assertThat(seen.get(1).changesSince(seen.get(0)).updated()).isEmpty();
    }

    @Test
    void aRequestThatIsLeftForNoneLeavesNothingInTheState() {
        choose("birds");
        blog.answerList(0, post(1, "private"));
        QueryState<Seq<Post>> loaded = store.state().list;
        choose(null);
        store.dispatch(app -> new App(app.topic, app.posts, loaded));
        blog.cache.clear();

        assertThat(store.state()).isEqualTo(App.START);
        assertThat(blog.listCalls).hasSize(1);
    }

    @Test
    void aFeedIsNamedForItsSourceUnlessItIsGivenAName() {
        store.addEffect(blog.byId.bind(1L).feed(app -> 0, post -> same -> same));
        store.addEffect("mine", blog.byId.bind(1L).feed(app -> 0, post -> same -> same));

        assertThat(store.monitor().effects())
                .extracting(StoreMonitor.EffectStats::name)
                .containsSubsequence("feed posts", "feed byTopic", "feed post", "mine");
    }

    @Test
    void aClosedCacheIsReportedOnce() {
        VirtualTimeScheduler time = VirtualTimeScheduler.getOrSet();
        try {
            blog.cache.close();
            choose("birds");
            time.advanceTimeBy(Duration.ofSeconds(5));
        } finally {
            VirtualTimeScheduler.reset();
        }

        assertThat(failures).singleElement().asString().contains("cache is closed");
        failures.clear();
    }

    @Test
    void eachStateIsALoadableWithItsData() {
        Option<String> old = Option.some("old");

        assertThat(new QueryState.Loading<>(Option.none()).toLoadable()).isEqualTo(Loadable.pending());
        assertThat(new QueryState.Loading<>(old).toLoadable())
                .isEqualTo(Loadable.done("old").followedBy(Loadable.pending()));
        assertThat(new QueryState.Data<>("new").toLoadable()).isEqualTo(Loadable.done("new"));
        assertThat(new QueryState.Failure<>(new IllegalStateException("down"), old).toLoadable())
                .isEqualTo(Loadable.done("old").followedBy(Loadable.failed("down")));
        assertThat(new QueryState.Failure<>(new IllegalStateException(), Option.none()).toLoadable())
                .isEqualTo(Loadable.failed("IllegalStateException"));
    }

    private record Screen(String text, int clicks) {}

    /** A store that keeps no fed value as it is. */
    private Store<Screen, UnaryOperator<Screen>> screenOf(Function<Screen, ?> held, int feeds) {
        Store.Builder<Screen, UnaryOperator<Screen>> builder =
                Store.builder(new Screen("", 0), (Screen screen, UnaryOperator<Screen> action) -> action.apply(screen));
        for (int i = 0; i < feeds; i++) {
            builder = builder.effect(blog.byTopic
                    .bind("birds")
                    .feed(
                            held,
                            list -> screen ->
                                    new Screen(list.data().map(Blog::titles).getOrElse("..."), screen.clicks + 1)));
        }
        return builder.onError(failures::add).build();
    }

    @Test
    void aValueThatIsMappedToAnotherTypeIsRestoredTooAndOtherwiseLeftAlone() {
        Store<Screen, UnaryOperator<Screen>> screen = screenOf(Screen::text, 1);
        blog.answerList(0, post(1, "wren"));

        screen.dispatch(old -> new Screen(old.text, 100));
        assertThat(screen.state()).isEqualTo(new Screen("wren", 100));
        for (int i = 0; i < 100; i++) {
            screen.dispatch(old -> new Screen("", 0));
            assertThat(screen.state()).isEqualTo(new Screen("wren", 1));
        }
    }

    @Test
    void twoFeedsThatEachSeeTheOthersChangesComeToRest() {
        Store<Screen, UnaryOperator<Screen>> screen = screenOf(whole -> whole, 2);

        blog.answerList(0, post(1, "wren"));

        assertThat(screen.state().text).isEqualTo("wren");
        assertThat(screen.state().clicks).isLessThan(200);
    }

    @Test
    void aLogoutFetchesNothingAlthoughTheStoreIsBehind() {
        Queue<Runnable> behind = new ArrayDeque<>();
        Store<Option<String>, UnaryOperator<Option<String>>> slow = Store.builder(
                        Option.some("birds"),
                        (Option<String> topic, UnaryOperator<Option<String>> action) -> action.apply(topic))
                .effect(blog.byTopic.feed(topic -> topic, topic -> "nothing", (topic, list) -> same -> same))
                .deliverOn(Schedulers.fromExecutor(behind::add))
                .build();
        while (!behind.isEmpty()) {
            behind.remove().run();
        }

        slow.dispatch(topic -> Option.none());
        blog.cache.clear();

        assertThat(blog.listCalls).hasSize(1);
    }

    @Test
    void aValueWhoseRepeatIsRefusedTooComesWithTheNextChange() {
        blog.posts.put(post(1, "wren"));
        AtomicBoolean locked = new AtomicBoolean(true);
        store.replaceReducer((app, action) -> {
            App next = action.apply(app);
            if (locked.get() && !next.posts.isEmpty()) {
                throw new IllegalStateException("locked");
            }
            return next;
        });
        store.dispatch(app -> App.START);
        assertThat(failures).hasSize(1);
        failures.clear();

        locked.set(false);
        choose(null);

        assertThat(store.state().posts.keys()).containsExactly(1L);
    }
}
