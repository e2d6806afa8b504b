/** A disk-usage monitor for the terminal. Start at {@link dev.weir.examples.disk.DiskMonitor}. */
@NullMarked
package dev.weir.examples.disk;

import org.jspecify.annotations.NullMarked;
