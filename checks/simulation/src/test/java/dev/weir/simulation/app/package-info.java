/** The application under test: an issue tracker, written as a user of Weir would write it. */
package dev.weir.simulation.app;
