package dev.weir.json.apply;

import dev.weir.json.binding.Part;
import org.jspecify.annotations.Nullable;

/** What an operation puts in. It is read only once its place, and so its type, is known. */
public interface Content {
    @Nullable
    Object as(Part part);
}
