package dev.weir.desktop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weir.desktop.Desk.Change;
import dev.weir.desktop.Desk.Row;
import dev.weir.desktop.Desk.Typed;
import dev.weir.desktop.Form.Part;
import dev.weir.store.DispatchRefusedException;
import dev.weir.testing.Garbage;
import java.awt.event.KeyEvent;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** What both libraries promise alike. */
abstract class BinderContract extends WindowFixture {
    static final String HEADLESS = "java.awt.GraphicsEnvironment#isHeadless";
    static final String NO_DISPLAY = "There is no display. Run the tests under xvfb-run.";

    private final Queue<Runnable> heldBack = new ConcurrentLinkedQueue<>();

    private void releaseAll() {
        for (Runnable next = heldBack.poll(); next != null; next = heldBack.poll()) {
            next.run();
        }
    }

    /** An asynchronous dispatcher. */
    private Mono<Void> later(Change change) {
        return Mono.create(done -> heldBack.add(() -> {
            store.dispatch(change);
            done.success();
        }));
    }

    private void startTyping(String text, int caret) {
        store.dispatch(Desk.set(Desk::text, text));
        awaitText(text);
        focus(Part.FIELD);
        run(() -> form.placeCaret(caret));
    }

    @Test
    void typingInTheMiddleIsOneActionForEachKeyAndKeepsTheCaret() {
        open(20);
        startTyping("ad", 1);

        keyboard.type("bc");

        awaitText("abcd");
        assertThat(ask(form::caret)).isEqualTo(3);
        assertThat(typed).containsExactly("abd", "abcd");
    }

    @Test
    void typingOverASelectionIsOneAction() {
        open(0);
        startTyping("old", 0);

        keyboard.press(KeyEvent.VK_SHIFT, KeyEvent.VK_END);
        keyboard.type("n");

        awaitText("n");
        assertThat(typed).containsExactly("n");
    }

    @Test
    void lateEchoesNeverReachTheField() {
        open(builder(0, text -> text).deliverOn(Schedulers.fromExecutor(heldBack::add)), null);
        focus(Part.FIELD);
        keyboard.type("quick");
        awaitText("quick");
        run(() -> form.placeCaret(2));
        List<String> meanwhile = new CopyOnWriteArrayList<>();
        run(() -> form.bind(Desk::presses, count -> meanwhile.add(form.text() + form.caret())));

        store.dispatch(Desk.press());
        releaseAll();

        await(() -> meanwhile, List.of("quick2", "quick2"));
        assertThat(typed).containsExactly("q", "qu", "qui", "quic", "quick");
    }

    @Test
    void anAsynchronousDispatcherLeavesTheTextAloneUntilItHasAnsweredEveryEdit() {
        open(builder(0, text -> text.toUpperCase(Locale.ROOT)), this::later);
        List<String> heard = new CopyOnWriteArrayList<>();
        run(() -> form.bind(Desk::text, heard::add));
        focus(Part.FIELD);
        keyboard.type("abc");
        await(heldBack::size, 3);

        heldBack.remove().run();
        await(() -> heard, List.of("", "A"));
        assertThat(ask(form::text)).isEqualTo("abc");

        run(() -> form.placeCaret(1));
        releaseAll();
        awaitText("ABC");
        assertThat(ask(form::caret)).isEqualTo(1);
    }

    /** Middleware holds the typed texts back, and the window has the focus in its field. */
    private void openHoldingBack(UnaryOperator<String> onText) {
        open(
                builder(1, onText).middleware((change, self, next) -> {
                    if (change instanceof Typed) {
                        heldBack.add(() -> next.accept(change));
                    } else {
                        next.accept(change);
                    }
                }),
                null);
        focus(Part.FIELD);
    }

    @Test
    void aHeldEditStaysInTheFocusedFieldAfterAnotherWidgetHasGivenUp() {
        open(builder(0, text -> text).middleware((change, self, next) -> heldBack.add(() -> {})), null);
        focus(Part.FIELD);
        keyboard.type("a");
        await(heldBack::size, 1);

        run(form::check);
        await(heldBack::size, 2);
        await(form::isChecked, false);
        assertThat(ask(form::text)).isEqualTo("a");

        focus(Part.CHECK_BOX);
        awaitText("");
    }

    @Test
    void theLateEchoOfAHeldEditLeavesTheTextAlone() {
        openHoldingBack(text -> text);
        keyboard.type("abc");
        await(heldBack::size, 3);

        heldBack.remove().run();
        change(Desk.remove(0));
        keyboard.type("d");
        await(heldBack::size, 3);
        releaseAll();

        awaitText("abcd");
        store.dispatch(Desk.set(Desk::text, "ab"));
        awaitText("ab");
    }

    @Test
    void whatTheReducerMakesOfADebouncedEditIsShown() {
        openHoldingBack(text -> text.toUpperCase(Locale.ROOT));
        keyboard.type("ab");
        await(heldBack::size, 2);

        heldBack.remove();
        releaseAll();

        awaitText("AB");
    }

    @Test
    void aHeldEditThatArrivesAndIsClearedAtOnceLeavesTheField() {
        openHoldingBack(text -> text);
        keyboard.type("ab");
        await(heldBack::size, 2);

        run(() -> {
            releaseAll();
            form.dispatch(Desk.set(Desk::text, ""));
        });

        awaitText("");
    }

    @Test
    void aResetToTheEmptyTextEndsHeldEditsThatPassedThroughIt() {
        openHoldingBack(text -> text);
        startTyping("a", 1);
        keyboard.press(KeyEvent.VK_BACK_SPACE);
        keyboard.type("cd");
        await(heldBack::size, 3);

        store.dispatch(Desk.set(Desk::text, ""));

        awaitText("");
    }

    /** As in a chat: it notes the state's text, and clears that. */
    private static Change sendTo(List<String> messages) {
        return desk -> {
            messages.add(desk.text());
            return Desk.TEXT.set(desk, "");
        };
    }

    @Test
    void keysThatAreTypedAheadOfAnActionsAnswerEditWhatThatLeaves() {
        open(builder(0, text -> text), this::later);
        List<String> messages = new CopyOnWriteArrayList<>();
        run(() -> form.addDefaultButton(sendTo(messages)));
        focus(Part.FIELD);

        for (String message : List.of("hi", "yo")) {
            keyboard.type(message);
            keyboard.press(KeyEvent.VK_ENTER);
        }
        keyboard.type("ok");
        await(form::text, "hiyook");
        run(this::releaseAll);

        awaitText("ok");
        assertThat(messages).containsExactly("hi", "yo");
        assertThat(typed).containsExactly("h", "hi", "y", "yo", "o", "ok");
        assertThat(ask(form::caret)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKeyForAnActionWaitsForTheAnswerToTheKeysBeforeIt(boolean inAMenu) {
        open(builder(0, text -> text.equals("x") ? null : text), this::later);
        Change submit = desk -> Desk.TEXT.set(Desk.press().apply(desk), "");
        run(() -> form.addMenuItem(submit));
        run(() -> form.addDefaultButton(submit));
        focus(Part.FIELD);
        int[] shortcut = inAMenu ? new int[] {KeyEvent.VK_CONTROL, KeyEvent.VK_S} : new int[] {KeyEvent.VK_ENTER};

        for (String text : List.of("x", "a")) {
            keyboard.type(text);
            keyboard.press(shortcut);
            keyboard.press(shortcut);
            keyboard.press(KeyEvent.VK_HOME); // Tells when the keys have arrived.
            await(() -> form.text() + form.caret(), text + 0);
            run(this::releaseAll);
            awaitText("");
        }

        assertThat(typed).containsExactly("x", "a");
        assertThat(store.state().presses()).isEqualTo(1);
    }

    @Test
    void theCaretStaysWhenTheReducerChangesTheText() {
        open(builder(0, text -> text.toUpperCase(Locale.ROOT)), null);
        startTyping("az", 1);

        keyboard.type("bcd");

        awaitText("ABCDZ");
        assertThat(ask(form::caret)).isEqualTo(4);
    }

    @Test
    void theCaretStaysBeforeAUnitThatTheReducerAppends() {
        open(builder(0, text -> text.replaceAll("\\D", "") + " kg"), null);
        focus(Part.FIELD);

        keyboard.type("123\b");

        await(typed::size, 4);
        awaitText("12 kg");
        assertThat(ask(form::caret)).isEqualTo(2);
    }

    @Test
    void aRefusedKeyCostsNoneOfThoseTypedAheadOfIt() {
        open(builder(0, text -> text.matches("\\d*") ? text : null), null);
        startTyping("19", 1);

        keyboard.type("2x3yz4");

        awaitText("12349");
        assertThat(ask(form::caret)).isEqualTo(4);
    }

    @Test
    void aReducerThatThrowsIsReportedAndTheTextGoesBack() {
        open(builder(0, text -> String.valueOf(Integer.parseInt(text))), null);
        startTyping("1", 1);

        keyboard.type("x2");

        awaitText("12");
        await(failures::size, 1);
        assertThat(failures.remove(0)).isInstanceOf(NumberFormatException.class);
    }

    @Test
    void twoWordsCanBeTypedThoughTheReducerTrims() {
        open(builder(0, String::strip), null);
        focus(Part.FIELD);

        keyboard.type("a b ");
        await(typed::size, 4);
        assertThat(ask(form::text)).isEqualTo("a b ");

        focus(Part.CHECK_BOX);
        awaitText("a b");
    }

    @Test
    void enterRightAfterAKeyPressesTheDefaultButtonAndTheNextKeyMeetsTheClearedField() {
        open(0);
        run(() -> form.addDefaultButton(desk -> Desk.TEXT.set(Desk.press().apply(desk), "")));
        focus(Part.FIELD);

        keyboard.type("a\nb\nc");

        awaitText("c");
        assertThat(typed).containsExactly("a", "b", "c");
        assertThat(store.state().presses()).isEqualTo(2);
    }

    @Test
    void undoChangesTheFieldWhileItHasTheFocusAndDispatchesNothing() {
        open(0);
        startTyping("one two ", 5);

        store.dispatch(Desk.set(Desk::text, "zero one two "));
        awaitText("zero one two ");
        assertThat(ask(form::caret)).isEqualTo(10);
        store.dispatch(Desk.set(Desk::text, "zero one two"));

        awaitText("zero one two");
        assertThat(typed).isEmpty();
    }

    @Test
    void aCompositionIsNeitherSentNorDisturbed() {
        open(1);
        startTyping("a", 1);

        run(() -> form.compose("", "に"));
        run(() -> form.compose("", "にほ"));
        change(Desk.set(Desk::text, "b"), Desk.remove(0));
        assertThat(ask(form::text)).isEqualTo("aにほ");
        run(() -> form.compose("日本", ""));

        await(
                () -> form.text().endsWith("日本")
                        && form.text().equals(store.state().text()),
                true);
        assertThat(typed).isNotEmpty().noneMatch(text -> text.contains("に"));
    }

    @Test
    void theCheckBoxAndTheChoiceGoBothWays() {
        open(20);
        assertThat(ask(form::choice)).isNull();

        focus(Part.CHECK_BOX);
        keyboard.type(" ");
        await(() -> store.state().checked(), true);
        store.dispatch(desk -> desk.choosing("green"));
        await(form::choice, "green");
        focus(Part.CHOICE);
        keyboard.press(KeyEvent.VK_DOWN); // In Swing this one only opens the list.
        keyboard.press(KeyEvent.VK_DOWN);
        await(() -> store.state().choice(), "blue");
        keyboard.press(KeyEvent.VK_ESCAPE);

        store.dispatchAll(List.<Change>of(Desk.set(Desk::checked, false), desk -> desk.choosing(null)));
        await(form::isChecked, false);
        await(form::choice, null);
    }

    @Test
    void aButtonCannotBePressedAheadOfItsSelector() {
        open(0);

        run(() -> {
            form.pressButton();
            form.pressButton();
        });

        await(form::isButtonEnabled, false);
        assertThat(store.state().presses()).isEqualTo(1);
    }

    @Test
    void norCanItWhileAnAsynchronousDispatcherHasYetToAnswer() {
        open(builder(0, text -> text), this::later);
        run(() -> {
            form.pressButton();
            form.pressButton();
        });
        focus(Part.FIELD);
        keyboard.type("a");
        await(form::text, "a");

        await(
                () -> {
                    releaseAll();
                    return store.state().text();
                },
                "a");

        assertThat(store.state().presses()).isEqualTo(1);
    }

    @Test
    void theToolkitsThreadRunsNoSelectorForOthersEvenWithoutDeliverOn() {
        open(20);
        Thread toolkit = ask(Thread::currentThread);
        List<Thread> threads = new CopyOnWriteArrayList<>();
        List<Thread> widgets = new CopyOnWriteArrayList<>();
        List<String> texts = new CopyOnWriteArrayList<>();
        store.select(desk -> {
                    threads.add(Thread.currentThread());
                    return desk.text();
                })
                .subscribe(texts::add);
        run(() -> form.bind(Desk::text, text -> widgets.add(Thread.currentThread())));
        focus(Part.FIELD);

        keyboard.type("ab");

        await(() -> texts, List.of("", "a", "ab"));
        await(() -> widgets.size() > 1, true);
        assertThat(threads).doesNotContain(toolkit);
        assertThat(widgets).containsOnly(toolkit);
    }

    @Test
    void oneEditIsOneEventAndSoIsALargeChange() {
        open(5_000);
        run(() -> form.select(7));

        change(Desk.rename(7, "seven"));
        assertThat(ask(form::events)).isEqualTo(1);
        assertThat(ask(form::selectedRows)).containsExactly(new Row(7, 70, "seven"));

        change(Desk.set(Desk::descending, true));
        assertThat(ask(form::events)).isEqualTo(2);
        change(IntStream.range(0, 2_000).mapToObj(i -> Desk.remove(2 * i)).toArray(Change[]::new));
        assertThat(ask(form::events)).isEqualTo(3);
        assertThat(ask(this::selectedIds)).containsExactly(7);
    }

    @Test
    void aSelectedRowThatLeavesIsSelectedWhenItComesBackUnlessTheUserChoseAnother() {
        open(10);
        run(() -> form.select(1, 8));

        change(Desk.set(Desk::minimum, 50));
        assertThat(ask(this::selectedIds)).containsExactly(8);
        change(Desk.set(Desk::minimum, 0));
        assertThat(ask(this::selectedIds)).containsExactly(1, 8);

        change(Desk.set(Desk::minimum, 50));
        run(() -> form.select(0));
        change(Desk.set(Desk::minimum, 0));
        assertThat(ask(this::selectedIds)).containsExactly(5);
    }

    @Test
    void theArrowKeysGoOnFromWhereTheSelectedRowWent() {
        open(12);
        focus(Part.TABLE);
        run(() -> form.select(2));

        change(Desk.rank(2, 75), Desk.rename(2, "moved"), Desk.set(Desk::text, "some text"));
        keyboard.press(KeyEvent.VK_DOWN);

        await(this::selectedIds, List.of(8));
        change(Desk.rank(8, 35));
        keyboard.press(KeyEvent.VK_SHIFT, KeyEvent.VK_DOWN);
        await(this::selectedIds, List.of(4, 8));
        focus(Part.TABLE);
        keyboard.screenshot(getClass().getSimpleName());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eventsAndSelectionFollowRandomChangesAndJumps(boolean sortedInTheWidget) {
        Random random = new Random(20);
        open(400);
        if (sortedInTheWidget) {
            run(form::sortInTheWidget);
        }
        run(() -> form.select(0, 1, 2, 150, 151, 300, 399));
        List<Integer> chosen = ask(this::selectedIds);
        List<Desk> past = new ArrayList<>(List.of(store.state()));

        for (int round = 0; round < 60; round++) {
            List<Change> changes = new ArrayList<>();
            for (int left = 1 + random.nextInt(round % 10 == 9 ? 300 : 6); left > 0; left--) {
                int id = random.nextInt(3) == 0 ? chosen.get(random.nextInt(chosen.size())) : random.nextInt(400);
                Desk earlier = past.get(random.nextInt(past.size()));
                changes.add(
                        switch (round % 10 == 9 ? 3 + random.nextInt(20) : random.nextInt(20)) {
                            case 0 -> desk -> earlier;
                            case 1 -> Desk.set(Desk::minimum, random.nextInt(2_000));
                            case 2 -> Desk.set(Desk::descending, random.nextBoolean());
                            case 3 -> Desk.remove(id);
                            case 4, 5, 6, 7, 8, 9, 10 -> Desk.rename(id, "name" + random.nextInt(1_000_000));
                            default -> Desk.rank(id, random.nextInt(4_000));
                        });
            }
            change(changes.toArray(Change[]::new));
            past.add(store.state());

            List<Row> listed = Desk.SORTED.apply(store.state());
            assertThat(ask(form::selectedRows))
                    .containsExactlyInAnyOrderElementsOf(listed.stream()
                            .filter(row -> chosen.contains(row.id()))
                            .toList());
            assertThat(ask(form::rows))
                    .isEqualTo(
                            !sortedInTheWidget
                                    ? listed
                                    : listed.stream()
                                            .sorted((a, b) -> b.name().compareTo(a.name()))
                                            .toList());
        }
    }

    @Test
    void aSelectionInTheStateGoesBothWaysAndOutlivesTheFilter() {
        open(10);
        run(form::bindSelection);
        focus(Part.TABLE);

        run(() -> form.select(2));
        keyboard.press(KeyEvent.VK_SHIFT, KeyEvent.VK_DOWN);
        await(() -> store.state().selected(), Set.of(2, 3));

        change(Desk.set(Desk::minimum, 50));
        assertThat(store.state().selected()).isEqualTo(Set.of(2, 3));
        store.dispatch(Desk.set(Desk::selected, Set.of(1, 9)));
        await(this::selectedIds, List.of(9));
        change(Desk.set(Desk::minimum, 0));
        assertThat(ask(this::selectedIds)).containsExactly(1, 9);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSelectionOutlivesTheWidgetsOwnFilter(boolean anew) {
        open(10);
        run(form::bindSelection);
        run(() -> form.select(1, 5, 8));
        await(() -> store.state().selected(), Set.of(1, 5, 8));

        run(() -> form.filterInTheWidget(name -> name.compareTo("row 4") > 0, anew));
        assertThat(ask(this::selectedIds)).containsExactly(5, 8);
        change(Desk.rename(5, "hidden"), Desk.rank(1, 95), Desk.remove(0));
        assertThat(ask(this::selectedIds)).containsExactly(8);
        run(() -> {
            form.filterInTheWidget(name -> false, anew);
            form.filterInTheWidget(name -> true, anew);
        });
        assertThat(ask(this::selectedIds)).containsExactly(1, 5, 8);
        assertThat(store.state().selected()).isEqualTo(Set.of(1, 5, 8));

        run(() -> form.filterInTheWidget("row 2"::equals, anew));
        store.dispatch(Desk.set(Desk::selected, Set.of(2, 3)));
        await(this::selectedIds, List.of(2));
        run(() -> form.filterInTheWidget(name -> true, anew));
        assertThat(ask(this::selectedIds)).containsExactly(2, 3);

        run(() -> {
            form.filterInTheWidget("row 7"::equals, anew);
            form.select(0);
        });
        await(() -> store.state().selected(), Set.of(7));
    }

    @Test
    void aTableForOneRowShowsAllThatTheStateSelectsUntilTheUserChooses() {
        open(10);
        run(form::allowOneRowOnly);
        run(form::bindSelection);
        focus(Part.TABLE);

        store.dispatch(Desk.set(Desk::selected, Set.of(1, 4)));
        await(this::selectedIds, List.of(1, 4));
        keyboard.press(KeyEvent.VK_SHIFT, KeyEvent.VK_DOWN);

        await(() -> store.state().selected(), Set.of(5));
        assertThat(ask(this::selectedIds)).containsExactly(5);
        assertThat(ask(() -> {
                    form.select(2, 7);
                    return selectedIds();
                }))
                .containsExactly(7);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aKeyThatComesTwiceIsReportedOnceAndTheRowsGoOn(boolean plainList) {
        open(200);
        IntSupplier size = ask(() ->
                form.bindList(plainList ? desk -> List.copyOf(Desk.SORTED.apply(desk)) : Desk.SORTED, Row::name));

        store.dispatchAll(List.of(Desk.rename(0, "row 1"), Desk.rename(1, "row 0"), Desk.remove(9)));
        await(size::getAsInt, 199);
        store.dispatchAll(List.of(Desk.rename(3, "row 150"), Desk.remove(10)));
        await(size::getAsInt, 198);
        store.dispatch(Desk.remove(11));
        await(size::getAsInt, 197);
        store.dispatch(Desk.remove(150));
        await(size::getAsInt, 196);
        run(() -> {});
        assertThat(failures).hasSize(1);
        assertThat(failures.remove(0))
                .hasMessageContainingAll("Binder.bindList", "same key", "unique")
                .hasMessageNotContaining("150");

        store.dispatch(Desk.rename(4, "row 150"));
        await(failures::size, 1);
        failures.clear();
    }

    @Test
    void checkingTheKeysCostsWhatAnEditChanges() {
        open(5_000);
        AtomicInteger calls = new AtomicInteger();
        IntSupplier size = ask(() -> form.bindList(Desk.SORTED, row -> {
            calls.incrementAndGet();
            return row.name();
        }));
        calls.set(0);

        store.dispatchAll(List.of(Desk.rank(7, 30_005), Desk.remove(100)));

        await(size::getAsInt, 4_999);
        assertThat(calls.get()).isLessThan(20);
    }

    @Test
    void anEditReachesItsOwnRowThoughRowsMoveMeanwhile() {
        open(10);
        List<Integer> minimums = new CopyOnWriteArrayList<>();
        run(() -> form.bind(Desk::minimum, minimums::add));
        startEditing(5);
        keyboard.press(KeyEvent.VK_END);
        keyboard.type("a");
        await(form::editorText, "row 5a");

        store.dispatchAll(List.of(Desk.set(Desk::minimum, 20), Desk.rank(5, 85)));
        await(() -> minimums, List.of(0, 20));
        keyboard.type("b\n");

        await(() -> store.state().rows().get(5).get().name(), "row 5ab");
        change();
    }

    @Test
    void bindingsWorkBeforeTheWindowStopWithItAndGoOnWhenItIsShownAgain() {
        store = builder(3, text -> text).build();
        form = ask(() -> create(store, null));
        assertThat(ask(form::rows)).hasSize(3);
        change(Desk.remove(0));
        run(form::show);
        run(() -> form.select(1));

        run(form::close);
        await(() -> store.monitor().streams(), 0);
        store.dispatchAll(List.of(Desk.set(Desk::text, "later"), Desk.remove(1)));
        assertThat(ask(form::text)).isEmpty();

        assertThat(ask(() -> {
                    form.show();
                    return List.of(form.text(), form.rows().size(), selectedIds());
                }))
                .isEqualTo(List.of("later", 1, List.of(2)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aWindowIsCollectedWhileItsStoreLives(boolean shown) {
        open(3);
        Form other = ask(() -> create(store, null));
        WeakReference<Object> window = new WeakReference<>(other.window());
        if (shown) {
            run(other::show);
            run(other::close);
        }
        other = null;

        // A toolkit holds on to the last window that it focused, painted or closed, until another takes its place.
        for (int tries = 0; tries < 20 && window.get() != null; tries++) {
            run(form::close);
            form = ask(() -> create(store, null));
            run(form::show);
            focus(Part.FIELD);
            Garbage.collect();
        }

        Garbage.assertCollected(window);
    }

    @Test
    void disposingEndsTheBindingsForGood() {
        open(3);

        form.dispose();

        await(() -> store.monitor().streams(), 0);
        run(form::close);
        run(form::show);
        run(form::pressButton);
        assertThat(store.monitor().streams()).isZero();
        assertThat(store.state().presses()).isZero();
    }

    @Test
    void aFailingSelectorIsReportedOnceAndItsWidgetRecovers() {
        open(3);
        List<Integer> shown = new CopyOnWriteArrayList<>();
        run(() -> form.bind(desk -> 60 / (desk.presses() - 1), shown::add));

        change(Desk.press());
        change(Desk.remove(0));
        await(failures::size, 1);
        store.dispatch(Desk.press());

        await(() -> shown, List.of(-60, 60));
        assertThat(failures.remove(0)).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void aClosedStoreKeepsItsLastValuesAndRefusesEdits() {
        open(3);
        focus(Part.FIELD);
        store.dispatch(new Typed("last"));
        store.close();
        awaitText("last");

        keyboard.type("x");

        await(failures::size, 1);
        assertThat(failures.remove(0)).isInstanceOf(DispatchRefusedException.class);
        awaitText("last");
    }

    @Test
    void anotherThreadIsToldHowToGetOntoTheToolkits() {
        open(0);

        assertThatIllegalStateException()
                .isThrownBy(() -> form.dispatch(Desk.press()))
                .withMessageContainingAll("Binder.dispatch", "Later.");
    }
}
