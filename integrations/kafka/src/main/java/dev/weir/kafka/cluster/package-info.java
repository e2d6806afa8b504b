/** Kafka's clients, set up and wrapped for one store. */
@NullMarked
package dev.weir.kafka.cluster;

import org.jspecify.annotations.NullMarked;
