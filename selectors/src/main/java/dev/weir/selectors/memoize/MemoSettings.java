package dev.weir.selectors.memoize;

import dev.weir.selectors.Equality;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import dev.weir.selectors.support.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a selector lays over its memoizer's own options. Null leaves the memoizer's choice.
 *
 * @param equalities one for each argument; a null element leaves that argument to the memoizer
 */
public record MemoSettings(
        @Nullable Integer maxSize,
        @Nullable Equality<@Nullable Object> equality,
        List<@Nullable Equality<@Nullable Object>> equalities,
        @Nullable Equality<@Nullable Object> resultEquality) {

    public static final MemoSettings NONE = new MemoSettings(null, null, List.of(), null);

    /** The rule for the argument at this position. */
    public Equality<@Nullable Object> equalityAt(int position) {
        Equality<@Nullable Object> own = position < equalities.size() ? equalities.get(position) : null;
        if (own != null) {
            return own;
        }
        return equality != null ? equality : StandardEquality.INSTANCE;
    }

    /** Compares two argument lists as (stored, incoming). */
    public boolean sameArguments(@Nullable Object[] stored, @Nullable Object[] incoming) {
        if (stored.length != incoming.length) {
            return false;
        }
        boolean standard = hasStandardEquality();
        for (int i = 0; i < stored.length; i++) {
            if (!(standard
                    ? StandardEquality.test(stored[i], incoming[i])
                    : equalityAt(i).same(stored[i], incoming[i]))) {
                return false;
            }
        }
        return true;
    }

    public boolean hasStandardEquality() {
        return equality == null && equalities.isEmpty();
    }

    /** Fills in what is unset here from {@code fallback}. */
    public MemoSettings orElse(MemoSettings fallback) {
        if (fallback.equals(NONE)) {
            return this;
        }
        return new MemoSettings(
                maxSize != null ? maxSize : fallback.maxSize,
                equality != null ? equality : fallback.equality,
                equalities.isEmpty() ? fallback.equalities : equalities,
                resultEquality != null ? resultEquality : fallback.resultEquality);
    }

    public static MemoSettings ofMaxSize(int maxSize) {
        return new MemoSettings(Require.atLeast(1, maxSize, "maxSize"), null, List.of(), null);
    }

    public static MemoSettings ofEquality(Equality<?> equality) {
        return new MemoSettings(
                null, Erased.cast(Require.notNull(equality, "equalityCheck", "the equality")), List.of(), null);
    }

    public static MemoSettings ofResultEquality(Equality<?> equality) {
        return new MemoSettings(
                null, null, List.of(), Erased.cast(Require.notNull(equality, "resultEqualityCheck", "the equality")));
    }
}
