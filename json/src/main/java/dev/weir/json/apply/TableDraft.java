package dev.weir.json.apply;

import dev.weir.json.binding.Part;
import dev.weir.json.compare.Comparison;
import dev.weir.selectors.Entities;
import dev.weir.selectors.support.Erased;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.util.HashMap;
import java.util.Map;

/** An {@link Entities}, changed at the cost of the change. */
final class TableDraft implements Draft {
    private final Drafts drafts;
    private final Part entry;
    private final Entities<Object, Object> original;
    private final Map<Object, Slot> opened = new HashMap<>();
    private Entities<Object, Object> table;

    TableDraft(Drafts drafts, Part entry, Entities<Object, Object> table) {
        this.drafts = drafts;
        this.entry = entry;
        this.original = table;
        this.table = table;
    }

    @Override
    public Slot child(Step step) {
        int index = step.index(table.size());
        return opened.computeIfAbsent(
                table.keys().get(index),
                key -> drafts.slot(entry, Tuple.of(key, table.values().get(index))));
    }

    @Override
    public void add(Step step, Content content) {
        int index = step.insertionIndex(table.size());
        Tuple2<Object, Object> added = Erased.cast(content.as(entry));
        Object key = added._1();
        Unreachable.unless(key != null && added._2() != null && !table.containsKey(key));
        Object row = Drafts.keep(original.get(key).getOrNull(), added._2());
        table = index == table.size()
                ? table.put(key, row)
                : table.putBefore(key, row, table.keys().get(index));
    }

    @Override
    public void remove(Step step) {
        Object key = table.keys().get(step.index(table.size()));
        opened.remove(key);
        table = table.remove(key);
    }

    @Override
    public Object build() {
        opened.forEach((key, slot) -> {
            Tuple2<Object, Object> row = Erased.cast(slot.value());
            Unreachable.unless(row._1() != null && row._2() != null);
            table = table.put(key, row._2());
            if (!Comparison.isIdentical(key, row._1())) {
                Unreachable.unless(!table.containsKey(row._1()));
                table = table.rekey(key, row._1());
            }
        });
        return table;
    }
}
