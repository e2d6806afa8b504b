/** JMH benchmarks. {@link dev.weir.benchmarks.Report} runs them. */
@NullMarked
package dev.weir.benchmarks;

import org.jspecify.annotations.NullMarked;
