/** What every part of a run uses: chance, the record of what happened, and the findings. */
package dev.weir.simulation.support;
