/** The table behind Entities, and how two versions of it are compared. */
@NullMarked
package dev.weir.selectors.entities;

import org.jspecify.annotations.NullMarked;
