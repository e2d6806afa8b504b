// Which action the page looks at: one that the user chose, or else whichever the store shows.
import { command, refresh } from './api.js';

let chosen = null;

export const chosenId = () => chosen;

export function choose(id) {
  chosen = id;
  refresh();
}

/** Sends a command that moves the store, and looks at where it lands. */
export function travel(route, parameters, body) {
  chosen = null;
  return command(route, parameters, body);
}
