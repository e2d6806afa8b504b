/** Values as the page shows them, serialized only as far as somebody looks. */
@NullMarked
package dev.weir.devtools.view;

import org.jspecify.annotations.NullMarked;
