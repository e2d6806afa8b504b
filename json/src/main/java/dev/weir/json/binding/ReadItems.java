package dev.weir.json.binding;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the items of a collection as they are read. */
sealed interface ReadItems {
    void add(@Nullable Object item);

    Object finish();

    /** Builds the collection. */
    final class Collected implements ReadItems {
        private final List<Object> items = new ArrayList<>();
        private final CollectionKind kind;

        Collected(CollectionKind kind) {
            this.kind = kind;
        }

        @Override
        public void add(@Nullable Object item) {
            items.add(item);
        }

        @Override
        public Object finish() {
            return kind.build(items);
        }
    }

    /** Compares them with those that were written, and keeps none. */
    final class Compared implements ReadItems {
        private final Iterable<?> original;
        private final Iterator<?> expected;

        Compared(Iterable<?> original) {
            this.original = original;
            this.expected = original.iterator();
        }

        @Override
        public void add(@Nullable Object item) {
            if (!expected.hasNext()) {
                throw BindingException.ofShape("no more items than were written");
            }
            BindingException.requireSame(expected.next(), item);
        }

        @Override
        public Object finish() {
            if (expected.hasNext()) {
                throw BindingException.ofShape("as many items as were written");
            }
            return original;
        }
    }
}
