package dev.weir.benchmarks;

/** The smallest state. */
record Counter(long value) {
    static final Counter ZERO = new Counter(0);

    Counter plus(Integer step) {
        return new Counter(value + step);
    }
}
