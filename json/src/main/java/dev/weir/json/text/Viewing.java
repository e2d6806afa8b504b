package dev.weir.json.text;

import tools.jackson.databind.json.JsonMapper;

/**
 * A setting for tools that show a state: a value that would not come back exactly, such as a {@code Pattern} with flags, is
 * still written.
 */
public final class Viewing {
    private Viewing() {}

    public static void setOn(JsonMapper.Builder builder) {
        builder.defaultAttributes(builder.defaultAttributes().withSharedAttribute(Viewing.class, true));
    }

    public static boolean isSetOn(JsonMapper mapper) {
        return mapper.serializationConfig().getAttributes().getAttribute(Viewing.class) != null;
    }
}
