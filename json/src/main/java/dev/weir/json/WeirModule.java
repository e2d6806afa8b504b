package dev.weir.json;

import dev.weir.json.binding.Bindings;
import dev.weir.selectors.Entities;
import tools.jackson.core.Version;
import tools.jackson.databind.JacksonModule;

/**
 * Teaches a mapper of your own Vavr's collections, {@code Option}, tuples and {@link Entities}; sealed types, as {@code
 * {"type": "Add", ...}}; and dates that keep their zone. {@link StateJson} has it already, and adds strictness.
 */
public final class WeirModule extends JacksonModule {

    /** Creates the module. */
    public WeirModule() {}

    @Override
    public String getModuleName() {
        return "dev.weir.json";
    }

    @Override
    public Version version() {
        return Version.unknownVersion();
    }

    @Override
    public void setupModule(SetupContext context) {
        Bindings.install(context);
    }
}
