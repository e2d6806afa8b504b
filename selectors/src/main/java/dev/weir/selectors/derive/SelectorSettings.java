package dev.weir.selectors.derive;

import dev.weir.selectors.Diagnostics;
import dev.weir.selectors.Equality;
import dev.weir.selectors.Memoizer;
import dev.weir.selectors.SelectorOptions;
import dev.weir.selectors.diagnostics.Checks;
import dev.weir.selectors.diagnostics.DiagnosticSettings;
import dev.weir.selectors.diagnostics.StatisticsCollector;
import dev.weir.selectors.memoize.LruSettings;
import dev.weir.selectors.memoize.Memo;
import dev.weir.selectors.memoize.MemoFactory;
import dev.weir.selectors.memoize.MemoSettings;
import dev.weir.selectors.support.Require;
import dev.weir.selectors.weak.WeakSettings;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A selector's options. Null means unset, so that one set can be laid over another. */
public record SelectorSettings(
        @Nullable String name,
        @Nullable Memoizer<?> memoizer,
        @Nullable Memoizer<?> argsMemoizer,
        MemoSettings memo,
        @Nullable DiagnosticSettings diagnosticSettings)
        implements SelectorOptions {

    public static final SelectorSettings DEFAULTS = of(MemoSettings.NONE);

    private static SelectorSettings of(MemoSettings memo) {
        return new SelectorSettings(null, null, null, memo, null);
    }

    static SelectorSettings named(String name) {
        return new SelectorSettings(Require.name(name, "named"), null, null, MemoSettings.NONE, null);
    }

    SelectorSettings overriddenBy(SelectorOptions options) {
        SelectorSettings other = (SelectorSettings) Require.notNull(options, "with", "options");
        return new SelectorSettings(
                other.name != null ? other.name : name,
                other.memoizer != null ? other.memoizer : memoizer,
                other.argsMemoizer != null ? other.argsMemoizer : argsMemoizer,
                other.memo.orElse(memo),
                other.diagnosticSettings != null ? other.diagnosticSettings : diagnosticSettings);
    }

    @Override
    public SelectorOptions equalityCheck(Equality<@Nullable Object> equality) {
        return overriddenBy(of(MemoSettings.ofEquality(equality)));
    }

    @Override
    public SelectorOptions resultEqualityCheck(Equality<@Nullable Object> equality) {
        return overriddenBy(of(MemoSettings.ofResultEquality(equality)));
    }

    @Override
    public SelectorOptions maxSize(int maxSize) {
        return overriddenBy(of(MemoSettings.ofMaxSize(maxSize)));
    }

    @Override
    public SelectorOptions memoize(Memoizer<@Nullable Object> chosen) {
        return new SelectorSettings(
                name, Require.notNull(chosen, "memoize", "the memoizer"), argsMemoizer, memo, diagnosticSettings);
    }

    @Override
    public SelectorOptions argsMemoize(Memoizer<@Nullable Object> chosen) {
        return new SelectorSettings(
                name, memoizer, Require.notNull(chosen, "argsMemoize", "the memoizer"), memo, diagnosticSettings);
    }

    @Override
    public SelectorOptions diagnostics(Diagnostics chosen) {
        Require.notNull(chosen, "diagnostics", "the options");
        return new SelectorSettings(name, memoizer, argsMemoizer, memo, (DiagnosticSettings) chosen);
    }

    MemoFactory innerFactory() {
        return memoizer == null ? LruSettings.DEFAULTS : factoryOf(memoizer);
    }

    /** Null for the default, which a selector has built in. */
    @Nullable
    Memo newOuterMemo() {
        MemoFactory factory = argsMemoizer == null ? null : factoryOf(argsMemoizer);
        if (factory == null) {
            return null;
        }
        // A weak selector's size is a promise about what it keeps alive, which both layers have to keep.
        Integer retained = factory instanceof WeakSettings ? memo.maxSize() : null;
        return factory.newMemo(
                retained == null
                        ? factory.settings()
                        : MemoSettings.ofMaxSize(retained).orElse(factory.settings()));
    }

    private static MemoFactory factoryOf(Memoizer<?> memoizer) {
        return memoizer instanceof WeakSettings<?> weak ? weak.forSelector() : MemoFactory.of(memoizer);
    }

    /** Null while diagnostics are off. */
    @Nullable
    StatisticsCollector newCollector(Supplier<String> selectorName) {
        DiagnosticSettings chosen = diagnosticSettings != null ? diagnosticSettings : DiagnosticSettings.DEFAULT;
        return chosen.enabled() ? new StatisticsCollector(new Checks(chosen, selectorName.get())) : null;
    }
}
