/** The saved folder: its format, and the order of writes that survives a crash. */
@NullMarked
package dev.weir.persistence.files;

import org.jspecify.annotations.NullMarked;
