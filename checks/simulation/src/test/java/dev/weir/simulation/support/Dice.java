package dev.weir.simulation.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** A run's only source of chance. Only steps throw them, never a callback, whose order may vary. */
public final class Dice {
    private final SplittableRandom random;
    private int serial;

    public Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    public int below(int bound) {
        return random.nextInt(bound);
    }

    /** Both ends are possible. */
    public int between(int low, int high) {
        return random.nextInt(low, high + 1);
    }

    public boolean oneIn(int times) {
        return below(times) == 0;
    }

    public <T> T pick(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    public <T> List<T> shuffled(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, new Random(random.nextLong()));
        return copy;
    }

    /** A number that has not come before in this run. */
    public int serial() {
        return ++serial;
    }
}
