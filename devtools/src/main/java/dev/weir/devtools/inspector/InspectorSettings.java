package dev.weir.devtools.inspector;

import dev.weir.devtools.Inspector;
import dev.weir.devtools.TimeTravel;
import dev.weir.devtools.plugin.TimeTravelPlugin;
import dev.weir.selectors.support.Require;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The builder. */
public record InspectorSettings(
        InetSocketAddress address, @Nullable Path linkFile) implements Inspector.Builder {
    public static Inspector.Builder defaults() {
        return new InspectorSettings(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), null);
    }

    @Override
    public Inspector.Builder address(InetSocketAddress given) {
        return new InspectorSettings(Require.notNull(given, "Inspector.start", "the address"), linkFile);
    }

    @Override
    public Inspector.Builder keepLinkIn(Path file) {
        return new InspectorSettings(address, Require.notNull(file, "keepLinkIn", "the file"));
    }

    @Override
    public Inspector start(TimeTravel<?, ?> history) {
        return InspectorServer.start(TimeTravelPlugin.recordedStoreOf(history, "Inspector.start"), this);
    }

    @Override
    public Inspector start() {
        return InspectorServer.start(null, this);
    }
}
