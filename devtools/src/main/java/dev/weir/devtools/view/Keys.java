package dev.weir.devtools.view;

import dev.weir.devtools.format.Secrets;
import dev.weir.json.binding.CollectionLayout;
import dev.weir.json.text.JsonText;
import io.vavr.control.Option;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Turns the keys of one type into the steps of a path, and back. */
record Keys(Viewer viewer, JavaType type) {
    private static final Set<Class<?>> SIMPLE = Set.of(String.class, Integer.class, Long.class, UUID.class);
    private static final int LONGEST_STEP = 300;
    private static final Pattern DIGEST = Pattern.compile("#[0-9a-f-]{36}");

    /** Unknown to the page, so that it cannot test a guess at a secret key. */
    private static final String SALT = UUID.randomUUID().toString();

    record Label(String step, String name, boolean hidesValue) {}

    static boolean isDigest(String step) {
        return DIGEST.matcher(step).matches();
    }

    /** A key that is secret in part, or long, has a digest for its step. */
    Label labelOf(@Nullable Object key) {
        Secrets secrets = viewer.secrets();
        View view = key != null && isSimple() ? new Leaf(View.Kind.STRING, key.toString()) : viewer.of(type, key);
        String text = view instanceof Leaf ? view.text() : JsonText.compactText(Copies.unredacted(view));
        boolean allHidden = secrets.isSecret("key");
        boolean isShown = !allHidden && (secrets.isEmpty() || !Search.holdsHidden(view));
        String name = allHidden ? new Hidden(view).text() : view instanceof Leaf ? text : Previews.of(view);
        String step = isShown && text.length() <= LONGEST_STEP
                ? text
                : "#" + UUID.nameUUIDFromBytes((SALT + text).getBytes(StandardCharsets.UTF_8));
        return new Label(step, name, allHidden || secrets.isSecret("value") || secrets.isSecret(text));
    }

    private boolean isSimple() {
        return SIMPLE.contains(type.getRawClass());
    }

    Option<Object> readFrom(String step) {
        if (isSimple()) {
            return Option.of(CollectionLayout.keyNamed(step, type));
        }
        return attempt(() -> JsonNodeFactory.instance.stringNode(step))
                .orElse(() -> attempt(() -> JsonText.parse(step)));
    }

    private Option<Object> attempt(Supplier<JsonNode> tree) {
        try {
            return Option.of(viewer.read(type, tree.get()));
        } catch (RuntimeException noKey) {
            return Option.none();
        }
    }

    /** Tells whether a table that does not have the key as it was read has no row with this step. */
    boolean isSurelyRead(String step, Option<Object> key) {
        return !isDigest(step)
                && !step.equals("null")
                && (isSimple() || (key.isDefined() && key.equals(readFrom(step))));
    }
}
