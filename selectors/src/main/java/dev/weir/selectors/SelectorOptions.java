package dev.weir.selectors;

import dev.weir.selectors.derive.SelectorSettings;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of options to make many selectors from. Each method is the {@link Selector} option of its name.
 *
 * <pre>{@code
 * static final SelectorOptions LISTS = SelectorOptions.defaults().maxSize(4).resultEqualityCheck(Equality.shallow());
 * static final Selector<App, Vector<Long>> IDS = createSelector(App::todos, todos -> todos.map(Todo::id)).with(LISTS);
 * }</pre>
 *
 * <p>A size or an equality that is set here beats the one in the inner cache's memoizer.
 */
public interface SelectorOptions {

    /** No option set. */
    static SelectorOptions defaults() {
        return SelectorSettings.DEFAULTS;
    }

    /** See {@link Selector#equalityCheck}. */
    SelectorOptions equalityCheck(Equality<@Nullable Object> equality);

    /** See {@link Selector#resultEqualityCheck}. */
    SelectorOptions resultEqualityCheck(Equality<@Nullable Object> equality);

    /** See {@link Selector#maxSize}. */
    SelectorOptions maxSize(int maxSize);

    /** See {@link Selector#weak}. */
    default SelectorOptions weak() {
        return memoize(WeakOptions.defaults()).argsMemoize(WeakOptions.defaults());
    }

    /** See {@link Selector#memoize}. */
    SelectorOptions memoize(Memoizer<@Nullable Object> memoizer);

    /** See {@link Selector#argsMemoize}. */
    SelectorOptions argsMemoize(Memoizer<@Nullable Object> memoizer);

    /** See {@link Selector#diagnostics}. */
    SelectorOptions diagnostics(Diagnostics diagnostics);
}
