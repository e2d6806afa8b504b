/** What the inspector sees of a cache. It is exported to the devtools alone, and may change in any release. */
@NullMarked
package dev.weir.query.inspection;

import org.jspecify.annotations.NullMarked;
