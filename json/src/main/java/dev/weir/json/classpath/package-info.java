/** Whether the Jackson at hand can work. */
@NullMarked
package dev.weir.json.classpath;

import org.jspecify.annotations.NullMarked;
