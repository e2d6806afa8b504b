package dev.weir.selectors;

import static dev.weir.selectors.Memoize.lruMemoize;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.selectors.Fixtures.Box;
import io.vavr.Tuple;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EqualityTest {
    private final Equality<Object> standard = Equality.standard();
    private final Equality<Object> shallow = Equality.shallow();
    private final Box a = new Box("a");
    private final Box b = new Box("b");

    /** Fails the test if the default rule ever looks inside it. */
    record Untouchable(int id) {
        @Override
        public boolean equals(Object other) {
            throw new AssertionError("equals was called");
        }

        @Override
        public int hashCode() {
            throw new AssertionError("hashCode was called");
        }
    }

    static Stream<Supplier<Object>> values() {
        return Stream.of(
                () -> new String("text"),
                () -> 1_000,
                () -> 1_000L,
                () -> Double.NaN,
                () -> 'é',
                () -> new BigDecimal("1.50"),
                () -> new BigInteger("99999999999999999999"),
                () -> new UUID(1, 2),
                () -> Instant.ofEpochSecond(5),
                () -> LocalDate.of(2020, 1, 1),
                () -> ZoneId.of("Europe/Paris"),
                () -> Instant.EPOCH.atZone(ZoneId.of("Europe/Paris")),
                () -> Duration.ofSeconds(3),
                () -> OptionalInt.of(4),
                () -> Option.of(Optional.of(1_000)),
                () -> Option.some(null));
    }

    @ParameterizedTest
    @MethodSource("values")
    void smallValuesCompareByValue(Supplier<Object> value) {
        assertThat(standard.same(value.get(), value.get())).isTrue();
        var memoized = lruMemoize(Box::new, LruOptions.defaults().maxSize(2));
        assertThat(memoized.apply(value.get())).isSameAs(memoized.apply(value.get()));
    }

    @Test
    void differentTypesScalesAndZerosDiffer() {
        assertThat(standard.same(1, 1L)).isFalse();
        assertThat(standard.same(0.0, -0.0)).isFalse();
        assertThat(standard.same(new BigDecimal("1.0"), new BigDecimal("1.00"))).isFalse();
        assertThat(standard.same(Option.none(), Option.some(null))).isFalse();
        assertThat(standard.same(Optional.empty(), Optional.of(1))).isFalse();
        assertThat(standard.same(null, "")).isFalse();
    }

    @Test
    void everythingElseComparesByIdentityWithoutBeingTouched() {
        Untouchable one = new Untouchable(1);
        assertThat(standard.same(one, new Untouchable(1))).isFalse();
        assertThat(standard.same(Option.of(one), Option.of(one))).isTrue();
        assertThat(standard.same(Option.of(one), Option.of(new Untouchable(1)))).isFalse();
        assertThat(standard.same(Vector.of(one), Vector.of(one))).isFalse();
        var hashed =
                lruMemoize((Object any) -> new Object(), LruOptions.defaults().maxSize(5));
        assertThat(hashed.apply(one)).isSameAs(hashed.apply(one));
    }

    @Test
    void identityAndEqualsAreWhatTheySay() {
        assertThat(Equality.identity().same("x", new String("x"))).isFalse();
        assertThat(Equality.byEquals().same(new Box("x"), new Box("x"))).isTrue();
    }

    record Pair(Object first, Object second) {}

    static Stream<BiFunction<Object, Object, Object>> containers() {
        return Stream.of(
                Pair::new,
                Tuple::of,
                (x, y) -> new Object[] {x, y},
                (x, y) -> Vector.of(x, y),
                (x, y) -> io.vavr.collection.List.of(x, y),
                (x, y) -> io.vavr.collection.HashMap.of(1, x, 2, y),
                (x, y) -> io.vavr.collection.TreeMap.of(1, x, 2, y),
                List::of,
                (x, y) -> new ArrayDeque<>(List.of(x, y)),
                (x, y) -> Map.of(1, x, 2, y),
                (x, y) -> Entities.empty().put(1, x).put(2, y),
                (x, y) -> Option.of(List.of(x, y)));
    }

    @ParameterizedTest
    @MethodSource("containers")
    void shallowLooksExactlyOneLevelDeep(BiFunction<Object, Object, Object> container) {
        assertThat(shallow.same(container.apply(a, 1_000), container.apply(a, 1_000)))
                .isTrue();
        assertThat(shallow.same(container.apply(a, b), container.apply(b, a))).isFalse();
        assertThat(shallow.same(container.apply(a, b), container.apply(a, new Box("b"))))
                .isFalse();
        assertThat(shallow.same(container.apply(a, b), null)).isFalse();
    }

    @Test
    void shallowMindsOrderOnlyWhereACollectionHasOne() {
        assertThat(shallow.same(new HashSet<>(List.of("Aa", "BB")), new HashSet<>(List.of("BB", "Aa"))))
                .isTrue();
        assertThat(shallow.same(io.vavr.collection.HashSet.of("Aa", "BB"), io.vavr.collection.HashSet.of("BB", "Aa")))
                .isTrue();
        assertThat(shallow.same(new LinkedHashSet<>(List.of(1, 2)), new LinkedHashSet<>(List.of(2, 1))))
                .isFalse();
        assertThat(shallow.same(
                        io.vavr.collection.LinkedHashMap.of(1, a, 2, b),
                        io.vavr.collection.LinkedHashMap.of(2, b, 1, a)))
                .isFalse();
        assertThat(shallow.same(io.vavr.collection.LinkedHashSet.of(1, 2), io.vavr.collection.LinkedHashSet.of(2, 1)))
                .isFalse();
    }

    @Test
    void shallowTellsSizesKindsAndPrimitiveArraysApart() {
        assertThat(shallow.same(new int[] {1, 2}, new int[] {1, 2})).isTrue();
        assertThat(shallow.same(new int[] {1, 2}, new int[] {1, 3})).isFalse();
        assertThat(shallow.same(List.of(1), List.of(1, 2))).isFalse();
        assertThat(shallow.same(List.of(1), Set.of(1))).isFalse();
        assertThat(shallow.same(new Object(), new Object())).isFalse();
    }
}
