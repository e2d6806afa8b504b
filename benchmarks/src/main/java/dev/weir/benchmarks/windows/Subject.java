package dev.weir.benchmarks.windows;

/** A window with a filtered and sorted table of three columns, in whose middle a row is selected. */
interface Subject {
    int WIDTH = 800;
    int HEIGHT = 600;

    void post(Runnable event);

    /** On the toolkit's thread. */
    void open();

    /** On the toolkit's thread. */
    Row firstRow();

    /** On the editing thread. */
    void put(Row row);

    /** On the editing thread. */
    void sort(boolean descending);
}
