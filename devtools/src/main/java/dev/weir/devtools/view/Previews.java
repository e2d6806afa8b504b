package dev.weir.devtools.view;

import dev.weir.devtools.activity.Glance;
import dev.weir.devtools.view.View.Child;
import java.util.Iterator;
import java.util.Locale;
import java.util.function.Consumer;
import tools.jackson.databind.node.JsonNodeFactory;

/** The beginning of a view, in one line. It serializes no more than it shows. */
public final class Previews {
    private static final int USUAL_LENGTH = 100;

    private final StringBuilder line = new StringBuilder();
    private final int length;

    private Previews(int length) {
        this.length = length;
    }

    public static String of(View view) {
        Previews preview = new Previews(USUAL_LENGTH);
        preview.add(view);
        return preview.line.toString();
    }

    /** An action's fields, without the braces and its type. */
    public static String ofPayload(View action, int length) {
        Previews preview = new Previews(length);
        if (action instanceof Fields) {
            int named = action.child("type").isDefined() ? 1 : 0;
            preview.addAll(
                    action.size() - named,
                    action.children(0)
                            .filter(field -> !field.step().equals("type"))
                            .iterator(),
                    preview::addNamed);
        } else {
            preview.add(action);
        }
        return preview.line.toString();
    }

    /** A value with no children, as a literal. */
    public static String ofLeaf(View leaf, int length) {
        String text = Glance.cut(leaf.text(), length);
        return leaf.kind() == View.Kind.STRING
                ? JsonNodeFactory.instance.stringNode(text).toString()
                : text;
    }

    static String counted(int count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    private void add(View view) {
        switch (view.kind()) {
            case OBJECT, TABLE -> {
                line.append('{');
                addAll(view.size(), view.children(0).iterator(), this::addNamed);
                line.append('}');
            }
            case LIST -> {
                line.append('[');
                addAll(view.size(), ((Items) view).glimpse().iterator(), this::add);
                line.append(']');
            }
            case STEPS -> line.append(counted(view.size(), "step"));
            case CHANGES ->
                addAll(view.size(), view.children(0).map(Child::view).iterator(), this::add);
            case CHANGE -> addChange((Change) view);
            case PROBLEM -> line.append("(no JSON form)");
            default -> line.append(ofLeaf(view, length / 2));
        }
    }

    private void addNamed(Child child) {
        line.append(Glance.cut(child.name(), length / 2)).append(": ");
        add(child.view());
    }

    private void addChange(Change change) {
        line.append(
                change.where().map(step -> Glance.cut(step.name(), length / 2)).mkString(" › "));
        line.append(change.before().isEmpty() ? " added" : change.after().isEmpty() ? " removed" : "");
        line.append(change.where().isEmpty() ? "" : ": ");
        change.before().forEach(this::add);
        line.append(change.size() == 2 ? " → " : "");
        change.after().forEach(this::add);
    }

    private <T> void addAll(int size, Iterator<T> items, Consumer<T> addItem) {
        int done = 0;
        for (; done < size && line.length() < length; done++) {
            line.append(done == 0 ? "" : ", ");
            addItem.accept(items.next());
        }
        if (done < size) {
            line.append(done == 0 ? "…" : ", …");
        }
    }
}
