/**
 * What the application should do, by the manual, in JDK collections. It shares the application's rows and actions, and
 * uses nothing of Weir.
 */
package dev.weir.simulation.model;
