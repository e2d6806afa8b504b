/** The real application and its model, side by side, for the steps to act on. */
package dev.weir.simulation.world;
