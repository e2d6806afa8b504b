/** The selectors, each with its meaning in the model, and the subscribers that compare the two. */
package dev.weir.simulation.views;
