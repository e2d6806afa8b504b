package dev.weir.devtools.view;

import dev.weir.devtools.format.Secrets;

/** A redacted value. The real one serves only to tell whether it has changed. */
record Hidden(View real) implements View {
    @Override
    public Kind kind() {
        return Kind.HIDDEN;
    }

    @Override
    public String text() {
        return Secrets.REDACTED.asString();
    }

    @Override
    public String toString() {
        return text();
    }
}
