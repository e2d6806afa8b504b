/** The records of the log, and the rules by which every reader judges them alike. Nothing here talks to a broker. */
@NullMarked
package dev.weir.kafka.log;

import org.jspecify.annotations.NullMarked;
