package dev.weir.json.apply;

import dev.weir.json.binding.Codec;
import dev.weir.json.binding.CollectionLayout;
import dev.weir.json.binding.EntryPart;
import dev.weir.json.binding.JsonShape;
import dev.weir.json.binding.Part;
import dev.weir.json.binding.TypedPart;
import dev.weir.json.compare.Comparison;
import dev.weir.selectors.Entities;
import dev.weir.selectors.equality.StandardEquality;
import dev.weir.selectors.support.Erased;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Opens values for change.
 *
 * @param isWary whether to give up where the patch may have been made for JSON that the value no longer has: with another
 *     order of a hashed collection, or by a type whose constructor kept what today's changes
 */
record Drafts(Codec codec, boolean isWary) {
    Slot slot(Part part, @Nullable Object value) {
        return new Slot(this, part, value);
    }

    Draft of(Part part, @Nullable Object value) {
        if (value instanceof Tuple2<?, ?> pair && part instanceof EntryPart entry) {
            return new FixedDraft(
                    List.of(EntryPart.KEY, EntryPart.VALUE),
                    List.of(slot(entry.key(), pair._1()), slot(entry.value(), pair._2())),
                    value,
                    values -> Tuple.of(values[0], values[1]));
        }
        if (value == null || !(part instanceof TypedPart typed)) {
            throw new Unreachable();
        }
        JsonShape shape = codec.shapeOf(typed.type(), value);
        if (shape instanceof JsonShape.Fields fields) {
            FixedDraft draft = ofFields(fields, value);
            return fields.tag() == null ? draft : new SealedDraft(this, typed.type(), fields, draft);
        }
        if (shape instanceof JsonShape.Parts tuple) {
            return ofTuple(tuple, (Tuple) value);
        }
        if (shape instanceof JsonShape.Wrapper wrapper) {
            return new WrapperDraft(value, slot(codec.partOf(wrapper.content()), StandardEquality.unwrap(value)));
        }
        if (shape instanceof JsonShape.Items items) {
            return ofItems(items.layout(), value);
        }
        if (shape instanceof JsonShape.JdkElements list) {
            Part element = codec.partOf(list.element());
            return new ListDraft(this, element, (Iterable<?>) value, all -> JdkCollections.of(codec, typed, all));
        }
        if (shape instanceof JsonShape.JdkMembers map) {
            return new JdkMapDraft(this, typed, map, (Map<?, ?>) value);
        }
        throw new Unreachable();
    }

    private FixedDraft ofFields(JsonShape.Fields shape, Object owner) {
        @Nullable Object[] values = shape.valuesOf(owner);
        // Building it anew would lose whatever it has besides its properties.
        Unreachable.unless(owner instanceof Record || Comparison.isSame(owner, codec.assemble(shape, values)));
        List<String> names = new ArrayList<>();
        List<Slot> slots = new ArrayList<>();
        for (JsonShape.Field field : shape.fields()) {
            slots.add(slot(field.part(), values[names.size()]));
            names.add(field.name());
        }
        return new FixedDraft(names, slots, owner, changed -> assemble(shape, changed));
    }

    Object assemble(JsonShape.Fields shape, @Nullable Object[] values) {
        for (int i = 0; i < values.length; i++) {
            Unreachable.unless(values[i] != null || !shape.fields().get(i).refusesNull());
        }
        Object built = codec.assemble(shape, values);
        if (built == null || (isWary && !Comparison.isSame(values, shape.valuesOf(built)))) {
            throw new Unreachable();
        }
        return built;
    }

    private Draft ofTuple(JsonShape.Parts shape, Tuple tuple) {
        Vector<Integer> indexes = Vector.range(0, shape.types().size());
        return new FixedDraft(
                indexes.map(String::valueOf).asJava(),
                indexes.map(i -> slot(
                                codec.partOf(shape.types().get(i)),
                                tuple.toSeq().get(i)))
                        .asJava(),
                tuple,
                values -> shape.build(Arrays.asList(values)));
    }

    private Draft ofItems(CollectionLayout layout, Object collection) {
        Part item = codec.itemOf(layout);
        String tag = layout.tagOf(collection);
        Draft items;
        if (collection instanceof Entities) {
            items = new TableDraft(this, item, Erased.cast(collection));
        } else if (collection instanceof Vector) {
            items = new VectorDraft(this, item, Erased.cast(collection));
        } else if (CollectionLayout.isOrderedByKey(collection)) {
            items = new KeyedDraft(this, item, layout.formOf(collection) == CollectionLayout.Form.MEMBERS, collection);
        } else {
            items = listOf(item, collection);
        }
        if (tag == null) {
            return items;
        }
        return new FixedDraft(
                List.of(tag),
                List.of(Slot.around(this, items, collection)),
                collection,
                only -> Objects.requireNonNull(only[0]));
    }

    /** Any of Vavr's collections, at the cost of a copy. */
    ListDraft listOf(Part item, Object collection) {
        return new ListDraft(this, item, (Iterable<?>) collection, all -> CollectionLayout.buildLike(collection, all));
    }

    /** The earlier instance, if what was read is the very same again, as when a row has moved. */
    static <T extends @Nullable Object> T keep(@Nullable T earlier, T read) {
        return earlier != null && Comparison.isIdentical(earlier, read) ? earlier : read;
    }
}
