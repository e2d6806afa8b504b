/** What can happen next, in one file for each subject. */
package dev.weir.simulation.steps;
