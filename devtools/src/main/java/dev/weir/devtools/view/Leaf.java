package dev.weir.devtools.view;

import tools.jackson.databind.JsonNode;

/** A view with no children. */
record Leaf(Kind kind, String text) implements View {
    static Leaf of(JsonNode scalar) {
        if (scalar.isString()) {
            return new Leaf(Kind.STRING, scalar.asString());
        }
        return new Leaf(
                scalar.isNumber() ? Kind.NUMBER : scalar.isBoolean() ? Kind.BOOLEAN : Kind.NULL, scalar.toString());
    }

    /** A few words of the inspector's own, which stand for a value. */
    static Leaf note(String words) {
        return new Leaf(Kind.NULL, words);
    }
}
