package dev.weir.selectors;

import io.vavr.Tuple;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Random histories of two tables that refer to each other and to themselves.
 *
 * @param knob what second inputs read
 */
record Tracker(Entities<Integer, Row> large, Entities<Integer, Row> small, int knob) {

    /**
     * @param serial is new for each version of a row, and is mixed from the inputs' in a derived row. So two equal rows
     *     were made from the same instances, and should be one instance themselves.
     */
    record Row(long serial, int size, Integer ref, List<Integer> tags) {
        Row mixedWith(long other) {
            return of(new Random(serial * 31 + other).nextLong());
        }

        static Row of(long serial) {
            Random random = new Random(serial);
            return new Row(
                    serial,
                    random.nextInt(random.nextBoolean() ? 10 : 10_000),
                    random.nextInt(8) == 0 ? null : random.nextInt(random.nextBoolean() ? 5 : 80),
                    random.ints(random.nextInt(4), 0, 12).boxed().toList());
        }
    }

    /** Each state comes from the last by a few edits, or is a jump to an earlier one. */
    static List<Tracker> history(long seed, int rows, int length) {
        Random random = new Random(seed);
        List<Tracker> states = new ArrayList<>(List.of(new Tracker(table(rows, random), table(60, random), 3)));
        while (states.size() < length) {
            Tracker last = states.get(random.nextInt(12) == 0 ? random.nextInt(states.size()) : states.size() - 1);
            int sides = random.nextInt(4);
            states.add(new Tracker(
                    sides == 0 ? last.large : edited(last.large, rows, random),
                    sides > 1 ? last.small : edited(last.small, 60, random),
                    random.nextInt(6) == 0 ? random.nextInt(10) : last.knob));
        }
        return states;
    }

    private static Entities<Integer, Row> table(int rows, Random random) {
        return filled(Entities.empty(), IntStream.range(0, rows).boxed().toList(), random);
    }

    private static Entities<Integer, Row> filled(Entities<Integer, Row> table, List<Integer> keys, Random random) {
        return table.putAll(keys.stream()
                .map(key -> Tuple.of(key, Row.of(random.nextLong())))
                .toList());
    }

    private static Entities<Integer, Row> edited(Entities<Integer, Row> table, int rows, Random random) {
        if (table.size() < 2) {
            return table(rows, random);
        }
        int keys = rows + rows / 4;
        List<Integer> batch =
                random.ints(1 + (rows >> random.nextInt(9)), 0, keys).boxed().toList();
        int key = random.nextInt(keys);
        int present = table.keys().get(random.nextInt(random.nextBoolean() ? 2 : table.size()));
        return switch (random.nextInt(20)) {
            case 0, 1 -> table.remove(present);
            case 2, 3 -> filled(table, batch, random);
            case 4 -> table.removeAll(batch);
            case 5 -> table.containsKey(key) ? table.moveToEnd(key) : saved(table, present, key);
            case 6, 7 -> table.moveBefore(key, present);
            case 8 ->
                table.putBefore(present, Row.of(random.nextLong()), table.keys().get(table.size() / 2));
            case 9, 10 -> crowded(table, present, random);
            case 11 -> reordered(table, random);
            case 12 -> Entities.<Integer, Row>empty().putAll(table.remove(random.nextBoolean() ? present : -1));
            case 13 -> table.updateAll(table.keys(), row -> row.size < 10 ? row.mixedWith(random.nextLong()) : row);
            case 14 -> random.nextInt(4) == 0 ? Entities.empty() : table.removeIf(row -> row.size < 3);
            default -> table.put(random.nextBoolean() ? key : present, Row.of(random.nextLong()));
        };
    }

    /** To an operator this is a new row, whose results are made anew. So it gets a serial of its own. */
    private static Entities<Integer, Row> saved(Entities<Integer, Row> table, int draft, int key) {
        return table.rekey(draft, key).update(key, row -> row.mixedWith(key));
    }

    /** Uses up the room before a row, so that its neighbours get other positions without moving. */
    private static Entities<Integer, Row> crowded(Entities<Integer, Row> start, int anchor, Random random) {
        Entities<Integer, Row> table = start;
        for (int key = -40; key < 0; key++) {
            table = table.putBefore(key, Row.of(random.nextLong()), anchor);
        }
        return table.removeAll(IntStream.range(-40, 0).boxed().toList());
    }

    private static Entities<Integer, Row> reordered(Entities<Integer, Row> table, Random random) {
        List<Integer> keys = new ArrayList<>(table.keys());
        Collections.shuffle(keys.subList(0, 1 + random.nextInt(keys.size())), random);
        var next = keys.iterator();
        return table.replaceAll(keys.stream().map(key -> table.get(key).get()).toList(), row -> next.next());
    }
}
