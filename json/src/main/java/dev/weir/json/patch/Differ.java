package dev.weir.json.patch;

import dev.weir.json.StateJsonException;
import dev.weir.json.binding.Codec;
import dev.weir.json.binding.CollectionLayout;
import dev.weir.json.binding.EntryPart;
import dev.weir.json.binding.JsonShape;
import dev.weir.json.binding.Part;
import dev.weir.json.binding.TypedPart;
import dev.weir.json.compare.Comparison;
import dev.weir.json.compare.Keys;
import dev.weir.json.text.ByteChunks;
import dev.weir.json.text.Pointers;
import dev.weir.selectors.Entities;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the patch between two values by walking both, and never looks into a part that is the same in both. */
public final class Differ {
    /** Deeper values are replaced whole, which spares the stack. */
    private static final int MAX_DESCENT = 200;

    private static final int LARGE_TEXT = 1_000;

    final Codec codec;
    final Patch patch;

    /** Set if the values were read apart, and so have no instance in common, and are known to have a JSON form. */
    final boolean areUnshared;

    private final Consumer<Operation> sink;
    private int depth;

    private Differ(Codec codec, long limit, boolean areUnshared, Consumer<Operation> sink) {
        this.codec = codec;
        this.patch = new Patch(limit);
        this.areUnshared = areUnshared;
        this.sink = sink;
    }

    /**
     * Hands on the operations, having checked that what they change would be read as it is.
     *
     * @throws UncheckedIOException with a {@link ByteChunks.Full}, if they would take more characters than the limit
     */
    public static void diff(Codec codec, Part part, Object before, Object after, long limit, Consumer<Operation> sink) {
        new Differ(codec, limit, false, sink).run(part, before, after);
    }

    /** For two values that were just read. Nothing is checked. */
    public static void diffUnshared(Codec codec, Part part, Object before, Object after, Consumer<Operation> sink) {
        new Differ(codec, Long.MAX_VALUE, true, sink).run(part, before, after);
    }

    private void run(Part part, Object before, Object after) {
        compare("", part, before, after);
        patch.drainTo(sink);
    }

    /** A long history need not be held whole, if nothing encloses it that could still take its operations back. */
    void endOfStep() {
        if (depth == 1) {
            patch.drainTo(sink);
        }
    }

    String write(String path, Part part, @Nullable Object value) {
        return areUnshared
                ? writeUnchecked(part, value)
                : codec.write(part, value, path, patch.room()).text();
    }

    String writeUnchecked(Part part, @Nullable Object value) {
        return codec.writeUnchecked(part, value, patch.room()).text();
    }

    /** Tells whether the value is worth a longer patch that need not write it again. */
    boolean isLarge(Part part, @Nullable Object value) {
        try {
            return codec.writeUnchecked(part, value, LARGE_TEXT).text().length() > LARGE_TEXT;
        } catch (UncheckedIOException longer) {
            return true;
        } catch (StateJsonException unwritable) {
            return false;
        }
    }

    void compare(String path, Part part, @Nullable Object before, @Nullable Object after) {
        if (StandardEquality.test(before, after)) {
            return;
        }
        JsonShape shape = before == null || after == null ? new JsonShape.Opaque() : shapeOf(part, after);
        int mark = patch.size();
        boolean descended =
                ++depth < MAX_DESCENT && before != null && after != null && descend(path, part, shape, before, after);
        depth--;
        if (!descended) {
            patch.truncate(mark);
            String text = write(path, part, after);
            if (!(shape instanceof JsonShape.Opaque && isWrittenAs(text, part, before, after))) {
                patch.replace(path, text);
            }
        }
    }

    /** A copy of an array or a date is no change. */
    private boolean isWrittenAs(String text, Part part, @Nullable Object before, @Nullable Object after) {
        if (StandardEquality.isValueLike(before) || StandardEquality.isValueLike(after)) {
            return false;
        }
        try {
            return codec.writeUnchecked(part, before, 3L * text.length()).text().equals(text);
        } catch (StateJsonException | UncheckedIOException unwritableOrLonger) {
            return false;
        }
    }

    private JsonShape shapeOf(Part part, Object value) {
        return part instanceof TypedPart typed ? codec.shapeOf(typed.type(), value) : new JsonShape.Opaque();
    }

    /** Returns false if the value has to be replaced whole after all. */
    private boolean descend(String path, Part part, JsonShape shape, Object before, Object after) {
        if (shape instanceof JsonShape.Fields fields) {
            return before.getClass() == after.getClass()
                    ? fields(path, fields, before, after)
                    : shapeOf(part, before) instanceof JsonShape.Fields old
                            && ClassChange.run(this, path, old, before, fields, after);
        }
        if (shape instanceof JsonShape.Wrapper wrapper) {
            Object old = StandardEquality.unwrap(before);
            Object content = StandardEquality.unwrap(after);
            if (old != null && content != null) {
                compare(path, codec.partOf(wrapper.content()), old, content);
            }
            return old != null && content != null;
        }
        if (shape instanceof JsonShape.Parts tuple) {
            for (int i = 0; i < tuple.types().size(); i++) {
                compare(
                        Pointers.child(path, i),
                        codec.partOf(tuple.types().get(i)),
                        ((Tuple) before).toSeq().get(i),
                        ((Tuple) after).toSeq().get(i));
            }
            return true;
        }
        return shape.equals(shapeOf(part, before)) && collections(path, shape, before, after);
    }

    private boolean fields(String path, JsonShape.Fields shape, Object before, Object after) {
        @Nullable Object[] old = shape.valuesOf(before);
        @Nullable Object[] values = shape.valuesOf(after);
        // The fields' patches say all only if the object is no more than its fields.
        if (codec.isExact() && !areUnshared && !Comparison.isSame(after, codec.assemble(shape, values))) {
            return false;
        }
        HistoryDiff history = HistoryDiff.of(this, path, shape, old, values);
        if (history != null) {
            history.run();
        }
        for (int i = 0; i < values.length; i++) {
            JsonShape.Field field = shape.fields().get(i);
            boolean isDone = StandardEquality.test(old[i], values[i]) || (history != null && history.covers(field));
            if (!isDone && !field(Pointers.child(path, field.name()), field, old[i], values[i])) {
                return false;
            }
        }
        return true;
    }

    private boolean field(String path, JsonShape.Field field, @Nullable Object before, @Nullable Object after) {
        if (after == null && field.refusesNull()) {
            return false;
        }
        try {
            compare(path, field.part(), before, after);
            return true;
        } catch (StateJsonException refused) {
            if (field.part() instanceof TypedPart) {
                throw refused;
            }
            // A form of its own may need the object around it.
            return false;
        }
    }

    private boolean collections(String path, JsonShape shape, Object before, Object after) {
        if (codec.isExact() && Keys.ignoresCase(after)) {
            return false;
        }
        if (shape instanceof JsonShape.JdkElements list) {
            return new SequenceDiff(this, path, codec.partOf(list.element()), before, after).run();
        }
        if (shape instanceof JsonShape.JdkMembers map) {
            return MapDiffs.ofJdkMaps(this, path, codec.partOf(map.value()), Erased.cast(before), Erased.cast(after));
        }
        if (!(shape instanceof JsonShape.Items items)) {
            return false;
        }
        CollectionLayout layout = items.layout();
        String inside = layout.commonItemsPath(path, before, after);
        if (inside == null) {
            return false;
        }
        Part item = codec.itemOf(layout);
        if (CollectionLayout.isOrderedByKey(after)) {
            boolean isNamed = layout.formOf(after) == CollectionLayout.Form.MEMBERS;
            return new KeyedDiff(this, inside, item, isNamed, before, after).run();
        }
        if (!(item instanceof EntryPart entry)) {
            return new SequenceDiff(this, inside, item, before, after).run();
        }
        return after instanceof Entities
                ? MapDiffs.ofTables(this, inside, entry, Erased.cast(before), Erased.cast(after))
                : MapDiffs.ofLinkedMaps(this, inside, entry, Erased.cast(before), Erased.cast(after));
    }

    /** Replacing such a collection is shorter. */
    static boolean isMostlyNew(int additionsAndRemovals, int size) {
        return additionsAndRemovals > 4 && additionsAndRemovals > size / 2;
    }

    void compareEntries(String path, EntryPart entry, Tuple2<?, ?> before, Tuple2<?, ?> after) {
        // Equal keys can still be written differently, as when they are sets.
        compare(Pointers.child(path, EntryPart.KEY), entry.key(), before._1(), after._1());
        compare(Pointers.child(path, EntryPart.VALUE), entry.value(), before._2(), after._2());
    }
}
