/** JSON as text: encodings, limits and pointers. */
@NullMarked
package dev.weir.json.text;

import org.jspecify.annotations.NullMarked;
