/** One replica: how it joins, follows the log, and proposes its own changes. */
@NullMarked
package dev.weir.kafka.replica;

import org.jspecify.annotations.NullMarked;
