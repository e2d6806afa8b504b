package dev.weir.json.text;

import dev.weir.selectors.support.Require;

/** Checks the type that a user names for a state, with no need for Jackson. */
public final class StateTypes {
    private StateTypes() {}

    public static <T> Class<T> requireComplete(Class<T> type) {
        if (Require.notNull(type, "StateJson.of", "the class").getTypeParameters().length > 0) {
            throw new IllegalArgumentException("StateJson.of: " + type.getSimpleName()
                    + " has type parameters, which a class does not tell. Pass a TypeReference.");
        }
        return type;
    }
}
