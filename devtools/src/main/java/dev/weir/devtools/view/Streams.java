package dev.weir.devtools.view;

import java.util.stream.Stream;
import java.util.stream.StreamSupport;

final class Streams {
    private Streams() {}

    static <T> Stream<T> of(Iterable<T> elements) {
        return StreamSupport.stream(elements.spliterator(), false);
    }
}
