/** Writing the files that saved states and histories live in. */
@NullMarked
package dev.weir.json.files;

import org.jspecify.annotations.NullMarked;
