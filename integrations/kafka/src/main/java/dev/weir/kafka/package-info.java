/** One store on several machines. Start at {@link dev.weir.kafka.KafkaStore}. */
@NullMarked
package dev.weir.kafka;

import org.jspecify.annotations.NullMarked;
