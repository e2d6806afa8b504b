package dev.weir.query.content;

import dev.weir.selectors.Entities;
import dev.weir.selectors.RowChanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What an answer is made from: the request's own data, and its entities as they were at one moment. It is immutable. A
 * version with one entity changed shares all the rest, and can tell what differs.
 */
public final class Resolved {
    /** Stands for an entity that the answer leaves out. */
    public static final Object HIDDEN = new Object();

    public final Object skeleton;
    public final Shape shape;

    private final Object[] first;
    private final Entities<Integer, Version> later;

    /** Compares by identity, whatever the entity's class does. */
    private static final class Version {
        final Object entity;

        Version(Object entity) {
            this.entity = entity;
        }
    }

    private Resolved(Object skeleton, Shape shape, Object[] first, Entities<Integer, Version> later) {
        this.skeleton = skeleton;
        this.shape = shape;
        this.first = first;
        this.later = later;
    }

    public static Resolved of(Object skeleton, Shape shape, IntFunction<Object> entityAt) {
        Object[] entities = new Object[shape.size()];
        Arrays.setAll(entities, entityAt);
        return new Resolved(skeleton, shape, entities, Entities.empty());
    }

    /** The entity, or {@link #HIDDEN}. */
    public Object at(int position) {
        Version version = later.isEmpty() ? null : later.get(position).getOrNull();
        return version == null ? first[position] : version.entity;
    }

    public Resolved with(int position, Object entity) {
        return at(position) == entity
                ? this
                : new Resolved(skeleton, shape, first, later.put(position, new Version(entity)));
    }

    /** The positions at which the two may differ, or null if they are not versions of one another. */
    public @Nullable List<Integer> changesSince(Resolved other) {
        if (first != other.first) {
            return null;
        }
        RowChanges<Integer, Version> changes = later.changesSince(other.later);
        List<Integer> positions = new ArrayList<>(changes.updated());
        positions.addAll(changes.added());
        positions.addAll(changes.removed());
        return positions;
    }

    /** Tells whether it would give the same answer. */
    public boolean isSameAs(Resolved other) {
        return shape.slots().equals(other.shape.slots())
                && Sameness.byEquals(skeleton, other.skeleton)
                && IntStream.range(0, first.length).allMatch(position -> at(position) == other.at(position));
    }
}
