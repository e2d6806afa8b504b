package dev.weir.json.apply;

import dev.weir.json.text.Pointers;
import org.jspecify.annotations.Nullable;

/**
 * One step of an operation's path.
 *
 * @param key that of the item, if the operation tells it
 */
record Step(String name, @Nullable Content key) {
    /** The index of an item that exists. */
    int index(int size) {
        int index = Pointers.index(name);
        Unreachable.unless(index >= 0 && index < size);
        return index;
    }

    int insertionIndex(int size) {
        return name.equals("-") ? size : index(size + 1);
    }
}
