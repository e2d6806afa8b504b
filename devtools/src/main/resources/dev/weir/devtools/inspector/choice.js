// Which row the page looks at: one that the user chose, or else whichever action the store shows.
import { command, refresh } from './api.js';

let chosen = null;
let other = null;

export const chosenId = () => chosen;

/** The other end of the chosen rows, if there are several. */
export const otherEnd = () => other;

export function choose(id) {
  const isNew = id !== chosen;
  chosen = id;
  other = null;
  if (isNew) document.dispatchEvent(new Event('choice'));
  refresh();
}

export function chooseUpTo(first, last) {
  choose(first);
  other = last === first ? null : last;
}

/** Sends a command that moves the store, and looks at where it lands. */
export function travel(route, parameters, body, onError) {
  chosen = other = null;
  return command(route, parameters, body, onError);
}
