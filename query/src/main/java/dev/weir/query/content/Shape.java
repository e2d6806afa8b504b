package dev.weir.query.content;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The distinct entities of a response, each at a position. It does not change once its response has been made. */
public final class Shape {
    private final List<Slot> slots = new ArrayList<>();
    private final Map<Slot, Integer> positions = new HashMap<>();

    static Shape of(Slot only) {
        Shape shape = new Shape();
        shape.add(only);
        return shape;
    }

    /** Returns the slot's position, which is the last if it is new. */
    public int add(Slot slot) {
        Integer known = positions.putIfAbsent(slot, slots.size());
        if (known != null) {
            return known;
        }
        slots.add(slot);
        return slots.size() - 1;
    }

    /** The slot's position, or -1. */
    public int positionOf(Slot slot) {
        return positions.getOrDefault(slot, -1);
    }

    public boolean contains(Slot slot) {
        return positions.containsKey(slot);
    }

    public List<Slot> slots() {
        return slots;
    }

    public int size() {
        return slots.size();
    }
}
