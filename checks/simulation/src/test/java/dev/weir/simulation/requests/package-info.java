/**
 * The request cache, with a server of users behind it. Which fetches a cache makes is its own affair, so it is held to
 * rules about what it shows, and not to a script.
 */
package dev.weir.simulation.requests;
