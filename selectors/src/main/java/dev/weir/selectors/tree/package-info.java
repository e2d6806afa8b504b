/** The persistent tree that holds the rows of tables and sorted lists, and the ways to read, edit and compare it. */
@NullMarked
package dev.weir.selectors.tree;

import org.jspecify.annotations.NullMarked;
