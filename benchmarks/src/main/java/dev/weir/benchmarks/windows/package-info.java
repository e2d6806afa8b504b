/** How long a toolkit's events wait while a large table changes. It is no JMH benchmark, since it needs a real window. */
package dev.weir.benchmarks.windows;
