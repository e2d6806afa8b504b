package dev.weir.kafka;

import dev.weir.selectors.Entities;
import dev.weir.store.Reducers;
import dev.weir.store.UndoReducer;
import dev.weir.store.Undoable;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.Random;
import java.util.function.UnaryOperator;

/** A state with what makes patches hard. Enums hash by identity, so its sets and maps have another order in each JVM. */
record Desk(
        Undoable<Entities<Long, Memo>> memos,
        HashSet<Month> months,
        HashMap<Slot, Vector<String>> plans,
        Option<BigDecimal> budget) {

    static final Desk EMPTY = new Desk(Undoable.of(Entities.empty()), HashSet.empty(), HashMap.empty(), Option.none());

    private static final UndoReducer<Entities<Long, Memo>, Object> MEMOS = Reducers.undoable(
                    (Entities<Long, Memo> all, Object action) ->
                            action instanceof Memo memo ? all.put(memo.id(), memo) : all.remove((Long) action),
                    "undo"::equals,
                    "redo"::equals)
            .maxSize(5);

    record Memo(long id, String text, HashSet<DayOfWeek> days) {}

    record Slot(DayOfWeek day, HashSet<Month> months) {}

    /** The same edit for the same seed. */
    static UnaryOperator<Desk> edit(long seed) {
        return desk -> {
            Random dice = new Random(seed * 7919);
            long id = dice.nextInt(6);
            Month month = Month.of(1 + dice.nextInt(12));
            DayOfWeek day = DayOfWeek.of(1 + dice.nextInt(7));
            Slot slot = new Slot(day, HashSet.of(Month.MAY, Month.JUNE, Month.JULY));
            var days = desk.memos.present().get(id).map(Memo::days).getOrElse(HashSet.empty());
            return switch (dice.nextInt(10)) {
                case 0, 1, 2 -> desk.reduced(new Memo(id, "é/~\"" + seed, toggled(days, day)));
                case 3 -> desk.reduced(id);
                case 4 -> desk.reduced(dice.nextBoolean() ? "undo" : "redo");
                case 5, 6 -> new Desk(desk.memos, toggled(desk.months, month), desk.plans, desk.budget);
                case 7, 8 -> {
                    Vector<String> plan = desk.plans.getOrElse(slot, Vector.empty());
                    var plans =
                            plan.size() > 2 ? desk.plans.remove(slot) : desk.plans.put(slot, plan.append("p" + seed));
                    yield new Desk(desk.memos, desk.months, plans, desk.budget);
                }
                default -> new Desk(desk.memos, desk.months, desk.plans, Option.some(BigDecimal.valueOf(seed * 10, 2)));
            };
        };
    }

    static Desk after(int edits) {
        return Vector.range(0, edits).foldLeft(EMPTY, (desk, seed) -> edit(seed).apply(desk));
    }

    private Desk reduced(Object action) {
        return new Desk(MEMOS.reduce(memos, action), months, plans, budget);
    }

    private static <T> HashSet<T> toggled(HashSet<T> set, T element) {
        return set.contains(element) ? set.remove(element) : set.add(element);
    }
}
