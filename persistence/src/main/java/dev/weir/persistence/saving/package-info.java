/** Loading, migrating, and the thread that saves. */
@NullMarked
package dev.weir.persistence.saving;

import org.jspecify.annotations.NullMarked;
