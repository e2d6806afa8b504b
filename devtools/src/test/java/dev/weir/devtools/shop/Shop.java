package dev.weir.devtools.shop;

import dev.weir.selectors.Entities;
import dev.weir.store.Reducer;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;

/** An application in a package of its own, for the tests that the inspector writes. */
public record Shop(Entities<Long, Item> items, Vector<Action> odd) {
    public record Item(long id, int count, String supplier) {
        public static Item of(long id, int count) {
            return new Item(id, count, "Wren & Co.");
        }
    }

    public sealed interface Action {}

    public record Stock(Item item) implements Action {}

    public record Sell(long id) implements Action {}

    public record Recode(int code) implements Action {}

    public enum Door implements Action {
        OPEN
    }

    /** It has no literal. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Legacy(int[] codes) implements Action {}

    /** It has the simple name of a class that the test needs. */
    record Test<T>(T value, String note) {
        Test(T value, Integer number) {
            this(value, number.toString());
        }
    }

    @SuppressWarnings("NonApiType") // The literal must fit a component that names a class.
    record Everything(
            String text,
            Tuple2<Character, Short> pair,
            List<Double> doubles,
            ArrayList<Float> floats,
            io.vavr.collection.List<BigDecimal> prices,
            Map<UUID, Optional<LocalDate>> days,
            io.vavr.collection.Map<String, Option<Duration>> waits,
            Entities<Long, Item> table,
            ZoneId zone,
            Test<Long> generic)
            implements Action {}

    public static final Action EVERYTHING = new Everything(
            "\"\\u0022\r\n\t*/ é \uD83D\uDE00 \\",
            Tuple.of('\'', (short) 2),
            List.of(Double.NaN, -0.0, 1e300),
            new ArrayList<>(List.of(0.1f)),
            io.vavr.collection.List.of(new BigDecimal("12.50")),
            Map.of(new UUID(1, 2), Optional.of(LocalDate.of(2000, 1, 31))),
            HashMap.of("a", Option.none(), "b", Option.some(Duration.ofMinutes(1))),
            with(1).items,
            ZoneId.of("Europe/Paris"),
            new Test<>(Long.MIN_VALUE, (String) null));

    public static final Shop EMPTY = with(0);

    public static final Reducer<Shop, Action> REDUCER = (shop, action) -> {
        if (action instanceof Stock stock) {
            return new Shop(shop.items.put(stock.item.id, stock.item), shop.odd);
        }
        if (action instanceof Sell sell) {
            Item old = shop.items.get(sell.id).get();
            return new Shop(shop.items.put(old.id, new Item(old.id, old.count - 1, old.supplier)), shop.odd);
        }
        if (action instanceof Recode recode) {
            return new Shop(shop.items, Vector.of(new Legacy(new int[] {recode.code})));
        }
        return action == Door.OPEN ? shop : new Shop(shop.items, shop.odd.append(action));
    };

    public static Shop with(int items) {
        return new Shop(
                Entities.of(
                        IntStream.range(0, items).mapToObj(id -> Item.of(id, 5)).toList(), Item::id),
                Vector.empty());
    }
}
