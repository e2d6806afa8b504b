package dev.weir.selectors.diagnostics;

import dev.weir.selectors.Diagnostics;
import dev.weir.selectors.support.Require;
import java.util.function.Consumer;

/** Which checks run, and where their warnings go. */
public record DiagnosticSettings(
        boolean enabled, io.vavr.collection.Map<Check, Frequency> frequencies, Consumer<? super Warning> listener)
        implements Diagnostics {

    public static final DiagnosticSettings ON =
            new DiagnosticSettings(true, io.vavr.collection.HashMap.empty(), DiagnosticSettings::log);
    public static final DiagnosticSettings OFF = new DiagnosticSettings(false, ON.frequencies, ON.listener);

    /** For selectors with no setting of their own. */
    public static final DiagnosticSettings DEFAULT = Boolean.getBoolean("weir.diagnostics") ? ON : OFF;

    @Override
    public Diagnostics check(Check check, Frequency frequency) {
        Require.notNull(check, "Diagnostics.check", "the check");
        Require.notNull(frequency, "Diagnostics.check", "the frequency");
        return new DiagnosticSettings(enabled, frequencies.put(check, frequency), listener);
    }

    @Override
    public Diagnostics onWarning(Consumer<? super Warning> chosen) {
        return new DiagnosticSettings(enabled, frequencies, Require.notNull(chosen, "onWarning", "the listener"));
    }

    Frequency frequencyOf(Check check) {
        return frequencies.getOrElse(check, Frequency.ONCE);
    }

    private static void log(Warning warning) {
        System.getLogger("dev.weir.selectors").log(System.Logger.Level.WARNING, warning.message());
    }
}
