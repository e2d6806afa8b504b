/** Whether a value came back as it was. */
@NullMarked
package dev.weir.json.compare;

import org.jspecify.annotations.NullMarked;
