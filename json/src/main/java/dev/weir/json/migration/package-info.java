/** What the one-line migrations are made of. */
@NullMarked
package dev.weir.json.migration;

import org.jspecify.annotations.NullMarked;
