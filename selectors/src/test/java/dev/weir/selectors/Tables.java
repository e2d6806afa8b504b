package dev.weir.selectors;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BinaryOperator;

/** Random histories of a table, with colliding hashes, for the property tests. */
final class Tables {
    private Tables() {}

    /** Four hash codes serve all keys. */
    record ItemId(int id) {
        @Override
        public int hashCode() {
            return id % 4;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof ItemId key && key.id == id;
        }
    }

    /** Few sizes, so that many rows tie. */
    record Item(ItemId key, int size) {}

    /** A table, and the model that the same edits gave. */
    record Version(Entities<ItemId, Item> table, Map<ItemId, Item> model) {
        static Version empty() {
            return new Version(Entities.empty(), new LinkedHashMap<>());
        }
    }

    /** Each version comes from the last by an edit, a batch or a rebuild, or is a jump to an earlier one. */
    static List<Version> history(long seed, int length) {
        Random random = new Random(seed);
        List<Version> versions = new ArrayList<>(List.of(Version.empty()));
        while (versions.size() < length) {
            Version next = versions.get(versions.size() - 1);
            switch (random.nextInt(40)) {
                case 0, 1, 2 -> next = versions.get(random.nextInt(versions.size()));
                case 3 -> next = edited(next, random, 2 + random.nextInt(10));
                case 4 -> next = edited(next, random, random.nextInt(8) == 0 ? 2_500 : 30);
                case 5 -> next = new Version(Entities.<ItemId, Item>empty().putAll(next.model()), next.model());
                case 6 -> next = edited(Version.empty(), random, 40);
                default -> next = edited(next, random, 1);
            }
            versions.add(next);
        }
        return versions;
    }

    private static Version edited(Version from, Random random, int edits) {
        Entities<ItemId, Item> table = from.table();
        LinkedHashMap<ItemId, Item> model = new LinkedHashMap<>(from.model());
        for (int i = 0; i < edits; i++) {
            table = edit(table, model, random);
        }
        return new Version(table, model);
    }

    private static Entities<ItemId, Item> edit(Entities<ItemId, Item> table, Map<ItemId, Item> model, Random random) {
        Item item = new Item(new ItemId(random.nextInt(40)), random.nextInt(6));
        ItemId key = item.key();
        switch (random.nextInt(20)) {
            case 0, 1, 2, 3 -> {
                model.remove(key);
                return table.remove(key);
            }
            case 4, 5 -> {
                model.computeIfPresent(key, (same, old) -> item);
                return table.update(key, old -> item);
            }
            case 6, 7 -> {
                BinaryOperator<Item> larger = (old, fresh) -> old.size() >= fresh.size() ? old : fresh;
                model.merge(key, item, larger);
                return table.upsert(key, item, larger);
            }
            case 8 -> {
                Item moved = Objects.requireNonNullElse(model.remove(key), item);
                model.put(key, moved);
                return table.remove(key).put(key, moved);
            }
            case 9 -> {
                List<Item> rows = new ArrayList<>(model.values());
                rows.removeIf(row -> row.key().equals(key));
                rows.add(random.nextInt(rows.size() + 1), item);
                Item kept = item.equals(model.get(key)) ? model.get(key) : item;
                model.clear();
                rows.forEach(row -> model.put(row.key(), row.key().equals(key) ? kept : row));
                return table.replaceAll(
                        rows.stream()
                                .map(row -> row.key().equals(key) ? row : new Item(row.key(), row.size()))
                                .toList(),
                        Item::key);
            }
            default -> {
                model.put(key, item);
                return table.put(key, item);
            }
        }
    }
}
