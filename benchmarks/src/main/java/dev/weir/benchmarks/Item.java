package dev.weir.benchmarks;

import dev.weir.selectors.Entities;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A row of the whole-table benchmarks. Its title is twenty random letters, and one row in five is done. */
record Item(String id, String title, Integer group, int minutes, boolean done) {
    static final int GROUPS = 2_000;
    static final int TOP = 50;
    static final Comparator<Item> BY_TITLE = Comparator.comparing(Item::title);
    static final Comparator<Item> BY_MINUTES = Comparator.comparingInt(Item::minutes);

    static List<Item> random(int count) {
        SplittableRandom random = new SplittableRandom(1);
        List<Item> items = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            items.add(random("item-" + i, random));
        }
        return items;
    }

    static Item random(String id, SplittableRandom random) {
        StringBuilder title = new StringBuilder();
        random.ints(20, 'a', 'z' + 1).forEach(title::appendCodePoint);
        return new Item(
                id, title.toString(), random.nextInt(GROUPS), random.nextInt(1_000_000), random.nextInt(5) == 0);
    }

    static Entities<String, Item> table(List<Item> items) {
        return Entities.of(items, Item::id);
    }

    static Map<String, Item> linkedMap(List<Item> items) {
        Map<String, Item> map = new LinkedHashMap<>();
        for (Item item : items) {
            map.put(item.id(), item);
        }
        return map;
    }

    boolean isOpen() {
        return !done;
    }

    boolean matches(String text) {
        return title.contains(text);
    }

    Item withMinutes(int changed) {
        return new Item(id, title, group, changed, done);
    }
}
