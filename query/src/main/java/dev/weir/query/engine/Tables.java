package dev.weir.query.engine;

import dev.weir.query.content.CacheStep;
import dev.weir.query.content.EntityLedger;
import dev.weir.query.content.Region;
import dev.weir.query.content.Resolved;
import dev.weir.query.content.Slot;
import dev.weir.selectors.Entities;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the entities of a type as an {@link Entities}, for as long as somebody streams that. The cache's lock guards
 * it.
 */
final class Tables {
    private final Map<Region, Table> byType = new HashMap<>();
    private final EntityLedger entities;

    private static final class Table {
        /** Each with the fetches that it is part of. */
        final Map<Outlet<Entities<Object, Object>, ?>, Enclosing> outlets = new LinkedHashMap<>();

        Entities<Object, Object> rows = Entities.empty();
    }

    Tables(EntityLedger entities) {
        this.entities = entities;
    }

    boolean isEmpty() {
        return byType.isEmpty();
    }

    void subscribe(Region type, Outlet<Entities<Object, Object>, ?> outlet, Enclosing enclosing, CacheStep step) {
        Table table = byType.computeIfAbsent(type, unstreamed -> {
            Table made = new Table();
            made.rows = updated(made.rows, type, entities.slotsOf(type));
            return made;
        });
        table.outlets.put(outlet, enclosing);
        outlet.offer(table.rows);
        if (!enclosing.isEmpty()) {
            note(enclosing, type, entities.slotsOf(type), step);
        }
    }

    private static void note(Enclosing enclosing, Region type, Collection<Slot> slots, CacheStep step) {
        List<Slot> rows = slots.stream().filter(slot -> slot.region == type).toList();
        enclosing.underWay().noteTable(type, rows, step);
    }

    void unsubscribe(Region type, Outlet<Entities<Object, Object>, ?> outlet) {
        byType.computeIfPresent(
                type, (same, table) -> table.outlets.remove(outlet) != null && table.outlets.isEmpty() ? null : table);
    }

    /** Tables are delivered ahead of the watches, so a request is not said to be done before its rows are there. */
    @SuppressWarnings("ReferenceEquality")
    void update(CacheStep step) {
        if (step.changed.isEmpty()) {
            return;
        }
        byType.forEach((type, table) -> {
            Entities<Object, Object> rows = updated(table.rows, type, step.changed);
            if (rows != table.rows) {
                table.rows = rows;
                table.outlets.forEach((outlet, enclosing) -> {
                    outlet.offer(rows);
                    if (!enclosing.isEmpty()) {
                        note(enclosing, type, step.changed, step);
                    }
                });
                step.deliveries.addAll(
                        0,
                        table.outlets.keySet().stream()
                                .<Runnable>map(outlet -> outlet::drain)
                                .toList());
            }
        });
    }

    private Entities<Object, Object> updated(Entities<Object, Object> rows, Region type, Collection<Slot> changed) {
        List<Object> gone = new ArrayList<>();
        List<Tuple2<Object, Object>> present = new ArrayList<>();
        for (Slot slot : changed) {
            if (slot.region == type) {
                Object entity = entities.shown(slot);
                if (entity == Resolved.HIDDEN) {
                    gone.add(slot.key);
                } else {
                    present.add(Tuple.of(slot.key, entity));
                }
            }
        }
        return rows.removeAll(gone).putAll(present);
    }

    /** Makes sure that no version from before is delivered any more. */
    void retractAll(CacheStep step) {
        byType.values().forEach(table -> {
            table.rows = Entities.empty();
            for (Outlet<Entities<Object, Object>, ?> outlet : table.outlets.keySet()) {
                outlet.retract();
                outlet.offer(table.rows);
                step.deliveries.add(outlet::drain);
            }
        });
    }

    void completeAll(CacheStep step) {
        for (Table table : byType.values()) {
            for (Outlet<Entities<Object, Object>, ?> outlet : table.outlets.keySet()) {
                outlet.complete();
                step.deliveries.add(outlet::drain);
            }
        }
        byType.clear();
    }
}
