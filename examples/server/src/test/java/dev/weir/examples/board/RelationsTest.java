package dev.weir.examples.board;

import static dev.weir.examples.board.Column.DOING;
import static dev.weir.examples.board.Column.DONE;
import static dev.weir.examples.board.Column.TODO;
import static dev.weir.examples.board.Samples.plainCard;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.examples.board.Action.Add;
import dev.weir.examples.board.Action.AddPerson;
import dev.weir.examples.board.Action.Assign;
import dev.weir.examples.board.Action.Move;
import dev.weir.examples.board.Action.Remove;
import dev.weir.examples.board.Action.RemovePerson;
import dev.weir.examples.board.Action.Rename;
import dev.weir.examples.board.Action.RenamePerson;
import dev.weir.examples.board.Action.SetLabels;
import dev.weir.examples.board.Action.Unassign;
import dev.weir.examples.board.Columns.Content;
import dev.weir.examples.board.Labels.Use;
import dev.weir.examples.board.People.Member;
import dev.weir.store.Store;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

/** The views that join tasks, people and labels, and what an edit costs them. */
class RelationsTest {
    @AutoClose
    private final Store<Board, Action> store = Store.create(Board.EMPTY, Rules.REDUCER);

    @BeforeEach
    void fill() {
        store.dispatchAll(List.of(
                new AddPerson("ada", "Ada"),
                new AddPerson("bo", "Bo"),
                new Add("1", "milk", TODO),
                new Add("2", "tea", DOING),
                new Add("3", "jam", DONE),
                new Assign("1", "ada"),
                new Assign("2", "ada"),
                new Assign("3", "bo"),
                new SetLabels("1", List.of("shop", "Urgent")),
                new SetLabels("3", List.of("shop", "attic"))));
    }

    /** What the stream emits after its first value. */
    private static <T> List<T> later(Flux<T> stream) {
        List<T> seen = new ArrayList<>();
        stream.skip(1).subscribe(seen::add);
        return seen;
    }

    @Test
    void renamingAPersonJoinsOnlyTheirCardsAndWakesOnlyTheirColumns() {
        store.dispatchAll(IntStream.range(100, 1_100)
                .mapToObj(String::valueOf)
                .flatMap(id -> Stream.of(new Add(id, "chore", TODO), new Assign(id, "bo")))
                .toList());
        // Each call of the join makes a card, so the instances count the calls.
        Set<Card> made = Collections.newSetFromMap(new IdentityHashMap<>());
        store.select(Card.ALL).subscribe(cards -> made.addAll(cards.values()));
        List<Content> woken = later(Columns.watch(store, TODO));
        List<Content> alsoWoken = later(Columns.watch(store, DOING));
        List<Content> asleep = later(Columns.watch(store, DONE));
        List<Labels> labels = later(store.select(Labels.ALL));
        int before = made.size();

        store.dispatch(new RenamePerson("ada", "Ada L."));

        assertThat(made).hasSize(before + 2);
        Person renamed = new Person("ada", "Ada L.");
        assertThat(List.of(woken, alsoWoken))
                .allSatisfy(events -> assertThat(events)
                        .singleElement()
                        .returns(renamed, content -> content.tasks().get(0).assignee()));
        assertThat(asleep).isEmpty();
        assertThat(labels).isEmpty();
    }

    @Test
    void aNewPersonWakesNoColumn() {
        List<Content> columns = laterInAnyColumn();
        List<People> people = later(store.select(People.ALL));

        store.dispatch(new AddPerson("cy", "Cy"));

        assertThat(columns).isEmpty();
        assertThat(people)
                .singleElement()
                .returns(new Member("cy", "Cy", 0), all -> all.people().get(2));
    }

    @Test
    void peopleEmitOnlyWhenACountOrANameChanges() {
        List<List<Member>> seen = later(store.select(People.ALL).map(People::people));

        store.dispatch(new Rename("1", "oat milk"));
        store.dispatch(new Move("1", DONE));
        store.dispatch(new Assign("1", "bo"));
        store.dispatch(new Unassign("2"));

        assertThat(seen)
                .containsExactly(
                        List.of(new Member("ada", "Ada", 1), new Member("bo", "Bo", 2)),
                        List.of(new Member("ada", "Ada", 0), new Member("bo", "Bo", 2)));
    }

    @Test
    void removingAPersonFreesTheirCardsInOneEventForEachColumn() {
        List<Content> seen = laterInAnyColumn();

        store.dispatch(new RemovePerson("ada"));

        assertThat(seen)
                .containsExactlyInAnyOrder(
                        new Content(TODO, List.of(new Card("1", "milk", TODO, null, List.of("shop", "Urgent")))),
                        new Content(DOING, List.of(plainCard("2", "tea", DOING))));
    }

    private List<Content> laterInAnyColumn() {
        List<Content> seen = new ArrayList<>();
        Flux.fromArray(Column.values())
                .flatMap(column -> Columns.watch(store, column).skip(1))
                .subscribe(seen::add);
        return seen;
    }

    @Test
    void theReducerAndTheViewsShareTheIndex() {
        var inAView = store.select(Indexes.BY_ASSIGNEE.over(Board::tasks)).blockFirst();

        assertThat(Indexes.BY_ASSIGNEE.apply(store.state().tasks())).isSameAs(inAView);
    }

    @Test
    void labelsAreSortedAndLeaveWithTheirLastTask() {
        List<List<Use>> seen = later(store.select(Labels.ALL).map(Labels::labels));

        store.dispatch(new Rename("1", "oat milk"));
        store.dispatch(new SetLabels("2", List.of("attic")));
        store.dispatch(new Remove("1"));

        assertThat(seen)
                .containsExactly(
                        List.of(new Use("attic", 2), new Use("shop", 2), new Use("Urgent", 1)),
                        List.of(new Use("attic", 2), new Use("shop", 1)));
    }

    @Test
    void anEditWakesOnlyTheStreamsOfItsTasksLabels() {
        List<Labelled> shop = later(Labelled.watch(store, "shop"));
        List<Labelled> urgent = later(Labelled.watch(store, "Urgent"));

        store.dispatch(new Rename("3", "plum jam"));

        assertThat(shop).hasSize(1);
        assertThat(shop.get(0).tasks()).extracting(Card::text).containsExactly("milk", "plum jam");
        assertThat(urgent).isEmpty();
    }
}
