package dev.weir.examples.docs;

import static dev.weir.selectors.Selectors.createSelector;
import static dev.weir.selectors.Selectors.selectEntities;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.persistence.Persistence;
import dev.weir.selectors.Entities;
import dev.weir.selectors.Selector;
import dev.weir.store.Overlap;
import dev.weir.store.Reducer;
import dev.weir.store.Reducers;
import dev.weir.store.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Mono;

class GettingStartedTest {
    record Cart(Entities<String, Integer> amounts, String coupon, int discount) {}

    sealed interface Action {}

    record Add(String item) implements Action {}

    record EnterCoupon(String code) implements Action {}

    record CouponChecked(int discount) implements Action {}

    static final Reducer<Cart, Action> REDUCER = Reducers.handlers(Cart.class, Action.class)
            .on(Add.class, Cart::amounts, (amounts, add) -> amounts.upsert(add.item(), 1, Integer::sum))
            .on(EnterCoupon.class, Cart::coupon, (old, enter) -> enter.code())
            .on(CouponChecked.class, Cart::discount, (old, checked) -> checked.discount())
            .exhaustive();

    static final Selector<Cart, Long> ITEMS = selectEntities(Cart::amounts).sumLong(amount -> amount);

    static final Selector<Cart, Long> PRICE =
            createSelector(ITEMS, Cart::discount, (items, discount) -> items * (100 - discount));

    private static Mono<Integer> lookUp(String code) {
        return Mono.just(code.equals("HALF") ? 50 : 0);
    }

    @Test
    void theCart(@TempDir Path folder) {
        List<Long> prices = new ArrayList<>();
        Store<Cart, Action> store = Store.builder(new Cart(Entities.empty(), "", 0), REDUCER)
                .effect(
                        EnterCoupon.class,
                        Overlap.LATEST,
                        (enter, cart) -> lookUp(enter.code()).map(CouponChecked::new))
                .plugin(Persistence.open(folder, Cart.class))
                .build();

        store.select(PRICE).subscribe(prices::add); // 0
        store.dispatch(new Add("tea")); // 100
        store.dispatch(new EnterCoupon("HALF")); // 50, once the answer has come
        store.close();

        assertThat(prices).containsExactly(0L, 100L, 50L);
    }
}
