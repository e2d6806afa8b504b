/**
 * A shared task board on Spring Boot WebFlux. Start at {@link dev.weir.examples.board.BoardConfiguration} for the
 * store, and at {@link dev.weir.examples.board.BoardController} for the routes.
 */
@NullMarked
package dev.weir.examples.board;

import org.jspecify.annotations.NullMarked;
