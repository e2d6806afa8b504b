/** What a store did besides changing its state: failures, effects' runs, origins and costs. */
@NullMarked
package dev.weir.devtools.activity;

import org.jspecify.annotations.NullMarked;
