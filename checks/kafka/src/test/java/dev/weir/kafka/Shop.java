package dev.weir.kafka;

import dev.weir.selectors.Entities;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/** The tests' state. Its actions are their own reducers. */
record Shop(Entities<Long, Item> items, int stock) {
    static final Shop EMPTY = new Shop(Entities.empty(), 0);

    record Item(long id, String name) {}

    interface Action extends UnaryOperator<Shop> {}

    record Put(long id, String name) implements Action {
        @Override
        public Shop apply(Shop shop) {
            return new Shop(shop.items.put(id, new Item(id, name)), shop.stock);
        }
    }

    record Add(int amount) implements Action {
        @Override
        public Shop apply(Shop shop) {
            if (shop.stock + amount < 0) {
                throw new IllegalArgumentException("sold out");
            }
            return new Shop(shop.items, shop.stock + amount);
        }
    }

    static Shop reduce(Shop shop, Action action) {
        return action.apply(shop);
    }

    static Shop of(int items) {
        Shop shop = EMPTY;
        for (long id : LongStream.range(0, items).toArray()) {
            shop = new Put(id, "item " + Long.toHexString(id * 0x9E3779B97F4A7C15L)).apply(shop);
        }
        return shop;
    }

    String nameOf(long id) {
        return items.get(id).map(Item::name).getOrElse("");
    }
}
