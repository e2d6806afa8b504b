/** State and actions as JSON. Start at {@link dev.weir.json.StateJson}. */
@NullMarked
package dev.weir.json;

import org.jspecify.annotations.NullMarked;
