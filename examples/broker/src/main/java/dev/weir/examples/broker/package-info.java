/** Kafka brokers from jars, on loopback, for the examples, the tests and the benchmarks. */
@NullMarked
package dev.weir.examples.broker;

import org.jspecify.annotations.NullMarked;
