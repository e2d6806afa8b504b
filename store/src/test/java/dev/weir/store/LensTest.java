package dev.weir.store;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.store.Fixtures.record;
import static dev.weir.store.Lens.entry;
import static dev.weir.store.Lens.row;
import static dev.weir.store.Lens.some;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.fail;

import dev.weir.selectors.Entities;
import dev.weir.selectors.Selector;
import dev.weir.testing.Threads;
import io.vavr.collection.TreeMap;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LensTest {
    private interface Named {
        String name();
    }

    private record Font(String name, int size) implements Named {
        Font {
            if (size < 0) {
                throw new IllegalArgumentException("negative");
            }
            size = Math.min(size, 1_000);
        }

        String shouted() {
            return name + "!";
        }
    }

    private record Editor(Font font, double zoom) {}

    private record Settings(Editor editor, String theme) {
        Settings withTheme(String changed) {
            return new Settings(editor, changed);
        }
    }

    private record App(
            Settings settings,
            Entities<Long, Font> fonts,
            TreeMap<String, Font> styles,
            Option<Font> preview,
            Undoable<Font> draft) {}

    private static final Font MONO = new Font("mono", 500);
    private static final App START = new App(
            new Settings(new Editor(MONO, Double.NaN), "light"),
            Entities.<Long, Font>empty().put(1L, MONO),
            TreeMap.of("code", MONO),
            Option.some(MONO),
            Undoable.of(MONO));

    private static final Lens<App, String> THEME = Lens.of(App::settings).then(Settings::theme);
    private static final Lens<App, Editor> EDITOR = Lens.of(App::settings).then(Settings::editor);
    private static final Lens<App, Integer> SIZE = EDITOR.then(Editor::font).then(Font::size);

    @Test
    void anEditCopiesItsPathAndSharesTheRest() {
        App edited = SIZE.update(START, size -> size + 1);

        assertThat(edited.settings.editor.font).isEqualTo(new Font("mono", 501));
        assertThat(SIZE.apply(edited)).isEqualTo(501);
        assertThat(edited.fonts).isSameAs(START.fonts);
        assertThat(THEME.set(START, "dark").settings.editor).isSameAs(START.settings.editor);
    }

    @Test
    void theSameValueKeepsTheInstance() {
        assertThat(THEME.set(START, new String("light"))).isSameAs(START);
        assertThat(SIZE.set(START, 500)).isSameAs(START);
        assertThat(EDITOR.then(Editor::zoom).set(START, Double.NaN)).isSameAs(START);
        assertThat(Lens.of(App::preview).set(START, Option.some(MONO))).isSameAs(START);
    }

    @Test
    void theConstructorChecksAndWhatItMakesTheSameKeepsTheInstance() {
        App largest = SIZE.set(START, 1_000);

        assertThat(SIZE.set(largest, 2_000)).isSameAs(largest);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SIZE.set(START, -1))
                .withMessage("negative");
    }

    @Test
    void genericLocalAndVariableArityRecordsWork() {
        @SuppressWarnings("ArrayRecordComponent")
        record Local(long id, String... tags) {}
        String[] tags = {"a"};

        assertThat(Lens.of(Local::id).set(new Local(1, tags), 2L).tags).isSameAs(tags);
        assertThat(Lens.of(App::draft)
                        .then(Undoable::present)
                        .then(Font::name)
                        .set(START, "serif")
                        .draft
                        .present())
                .isEqualTo(new Font("serif", 500));
    }

    @Test
    void aRecursiveRecordIsEditedAtAnyDepth() {
        record Link(Link next, int number) {}
        Link chain = new Link(null, 0);
        Lens<Link, Link> last = Lens.of(Link::next);
        for (int i = 1; i < 40; i++) {
            chain = new Link(chain, i);
            last = i > 1 ? last.then(Link::next) : last;
        }
        Lens<Link, Integer> number = last.then(Link::number);

        assertThat(number.apply(number.set(chain, 7))).isEqualTo(7);
        assertThat(number.set(chain, 0)).isSameAs(chain);
    }

    @Test
    void rowsEntriesAndOptionsAreEditedWhereTheyAre() {
        for (OptionalLens<App, String> name : List.of(
                Lens.of(App::fonts).then(row(1L)).then(Font::name),
                Lens.of(App::styles).then(entry("code")).then(Font::name),
                Lens.of(App::preview).then(some()).then(Font::name))) {
            assertThat(name.apply(START)).contains("mono");
            assertThat(name.apply(name.set(START, "serif"))).contains("serif");
            assertThat(name.update(START, String::strip)).isSameAs(START);
        }
    }

    @Test
    void editingWhatIsAbsentChangesNothing() {
        App bare = Lens.of(App::preview).set(START, Option.none());
        for (OptionalLens<App, Font> font : List.of(
                Lens.of(App::fonts).then(row(2L)),
                Lens.of(App::styles).then(entry("text")),
                Lens.of(App::preview).then(some()))) {
            assertThat(font.apply(bare)).isEmpty();
            assertThat(font.set(bare, MONO)).isSameAs(bare);
            assertThat(font.then(Font::size).update(bare, size -> fail("It is absent.")))
                    .isSameAs(bare);
        }
    }

    @Test
    void aWitherIsCalledOnlyForAChange() {
        Lens<App, String> theme = Lens.of(App::settings).then(Lens.of(Settings::theme, Settings::withTheme));

        assertThat(theme.set(START, "dark")).isEqualTo(THEME.set(START, "dark"));
        assertThat(theme.set(START, new String("light"))).isSameAs(START);
    }

    @Test
    void whatIsNoAccessorIsRefusedWithTheRemedy() {
        String captured = "x";
        List<Runnable> attempts = List.of(
                () -> Lens.of((Font font) -> font.name),
                () -> Lens.of((Font font) -> font.name + captured + this),
                () -> Lens.of(Font::shouted),
                () -> Lens.of(Named::name),
                () -> Lens.of(Font::hashCode),
                () -> THEME.then(String::length),
                () -> Lens.of(MONO::equals),
                () -> Lens.of(new Lens.Accessor<Font, String>() {
                    private static final long serialVersionUID = 1;

                    @Override
                    public String read(Font font) {
                        return font.name;
                    }
                }));
        for (Runnable attempt : attempts) {
            assertThatIllegalArgumentException()
                    .isThrownBy(attempt::run)
                    .withMessageStartingWith("Lens.")
                    .withMessageContaining("Lens.of(getter, wither)");
        }
    }

    @Test
    void aWidenedTypeIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Lens.<Settings, Object>of(Settings::theme))
                .withMessageContaining("Settings::theme is of the type String");
    }

    @Test
    void aComponentMayBeNullButNoPathLeadsThroughOne() {
        App hollow = EDITOR.set(START, null);

        assertThat(EDITOR.apply(hollow)).isNull();
        assertThatNullPointerException()
                .isThrownBy(() -> SIZE.set(hollow, 1))
                .withMessageContaining("/settings/editor is null");
        assertThatNullPointerException()
                .isThrownBy(() -> SIZE.set(START, null))
                .withMessageContaining("/settings/editor/font/size");
    }

    @Test
    void lensesWithTheSameStepsAreEqualHoweverTheyWereJoined() {
        assertThat(Lens.of(App::settings)
                        .then(Lens.of(Settings::editor).then(Editor::font).then(Font::size)))
                .isEqualTo(SIZE)
                .hasToString("/settings/editor/font/size");
        assertThat(Lens.of(App::fonts).then(row(1L)).then(Font::size))
                .isEqualTo(Lens.of(App::fonts).then(row(1L)).then(Font::size))
                .isNotEqualTo(Lens.of(App::fonts).then(row(2L)).then(Font::size))
                .hasToString("/fonts/*/size");
    }

    @Test
    void racingThreadsMakeOneLens() {
        record Inner(int number) {}
        record Outer(Inner inner) {}
        Set<Object> made = ConcurrentHashMap.newKeySet();

        Threads.race(4, thread -> made.add(Lens.of(Outer::inner).then(Inner::number)));

        assertThat(made).hasSize(1);
    }

    @Test
    void aStoreReadsEqualLensesOnce() {
        AtomicInteger reads = new AtomicInteger();
        record Counted(Entities<Long, String> names, AtomicInteger reads) {
            @Override
            public Entities<Long, String> names() {
                reads.incrementAndGet();
                return names;
            }
        }
        Store<Counted, String> store = Store.create(
                new Counted(Entities.empty(), reads), (old, name) -> new Counted(old.names.put(1L, name), reads));
        List<Option<String>> first = record(store.select(Lens.of(Counted::names).then(row(1L))));
        Selector<Counted, Boolean> named =
                createSelector(Lens.of(Counted::names).then(row(1L)), name -> name.isDefined());
        List<Boolean> second = record(store.select(named));
        reads.set(0);

        store.dispatch("wren");

        assertThat(first).containsExactly(Option.none(), Option.some("wren"));
        assertThat(second).containsExactly(false, true);
        assertThat(reads).hasValue(1);
    }

    @Test
    void aCopyHoldsWhatWasStoredAndNotWhatAnAccessorMakesOfIt() {
        record Login(String password, int tries, int locks) {
            @Override
            public String password() {
                return "*".repeat(password.length());
            }
        }
        Login login = new Login("owl", 0, 0);
        var both = Reducers.handlers(Login.class, String.class)
                .slice(Login::tries, (tries, action) -> 1)
                .slice(Login::locks, (locks, action) -> 2);

        assertThat(Lens.of(Login::tries).set(login, 1)).isEqualTo(new Login("owl", 1, 0));
        assertThat(Lens.of(Login::password).set(login, "jay")).isEqualTo(new Login("jay", 0, 0));
        assertThat(both.reduce(login, "fail")).isEqualTo(new Login("owl", 1, 2));
    }

    @Test
    void defensiveCopiesMakeNoChange() {
        record Guarded(List<String> names, int count) {
            Guarded {
                names = new ArrayList<>(names);
                count = Math.max(0, count);
            }

            @Override
            public List<String> names() {
                return new ArrayList<>(names);
            }
        }
        Guarded guarded = new Guarded(List.of("a"), 0);

        assertThat(Lens.of(Guarded::count).set(guarded, -1)).isSameAs(guarded);
        assertThat(Lens.of(Guarded::names).update(guarded, names -> names)).isSameAs(guarded);
        assertThat(Lens.of(Guarded::names).update(guarded, copy -> {
                    copy.add("b");
                    return copy;
                }))
                .isEqualTo(new Guarded(List.of("a", "b"), 0));
    }

    @Test
    void optionalLensesAreEqualAndSkipANullHoweverTheyWereJoined() {
        OptionalLens<Option<Settings>, Integer> stepwise =
                Lens.<Settings>some().then(Settings::editor).then(Editor::font).then(Font::size);
        OptionalLens<Option<Settings>, Integer> grouped = Lens.<Settings>some()
                .then(Lens.of(Settings::editor).then(Editor::font).then(Font::size));
        Option<Settings> hollow = Option.some(new Settings(null, "light"));

        assertThat(grouped).isEqualTo(stepwise).hasSameHashCodeAs(stepwise);
        assertThat(Lens.of(App::fonts).then(Lens.<Long, Font>row(1L).then(Font::size)))
                .isEqualTo(Lens.of(App::fonts).then(row(1L)).then(Font::size));
        for (OptionalLens<Option<Settings>, Integer> size : List.of(stepwise, grouped)) {
            assertThat(size.apply(hollow)).isEmpty();
            assertThat(size.set(hollow, 1)).isSameAs(hollow);
        }
    }
}
