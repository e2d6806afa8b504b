package dev.weir.benchmarks;

import dev.weir.selectors.Entities;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;

/** Putting 8,000 strings of one hash code, one by one, and finding each again. */
public class Collisions extends Defaults {
    private final List<String> keys =
            IntStream.range(0, 8_000).mapToObj(Collisions::collidingKey).toList();

    /** "Aa" and "BB" have the same hash code, and so have all strings of equally many of them. */
    private static String collidingKey(int number) {
        StringBuilder key = new StringBuilder();
        for (int bit = 0; bit < 13; bit++) {
            key.append((number >> bit & 1) == 0 ? "Aa" : "BB");
        }
        return key.toString();
    }

    @Benchmark
    public long weir() {
        Entities<String, String> table = Entities.empty();
        for (String key : keys) {
            table = table.put(key, key);
        }
        return keys.stream().filter(table::containsKey).count();
    }

    @Benchmark
    public long plain() {
        Map<String, String> map = new HashMap<>();
        keys.forEach(key -> map.put(key, key));
        return keys.stream().filter(map::containsKey).count();
    }
}
