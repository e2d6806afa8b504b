// Talks to the inspector's server. Addresses are relative, so that each carries the link's token.
import { dismissError, showError, showProgress } from './notice.js';

const POLL_MILLIS = 120;
const RETRY_MILLIS = 1000;

/** The server cannot be reached, or is no longer the one that gave this link. */
export class Offline extends Error {}

/** The store that the page shows has closed. */
export class Closed extends Error {}

export const NO_ANSWER = 'The application does not answer. It may be at a breakpoint, or have ended. Trying again…';

/** What every request says: which store it is about, and which list the page holds still. */
export const context = { store: location.hash.slice(1), held: '' };

export function addressOf(route, parameters) {
  const pairs = Object.entries({ ...context, ...parameters }).flatMap(([name, values]) => [values].flat().map((value) => [name, value]));
  return `api/${route}?${new URLSearchParams(pairs)}`;
}

export async function request(route, parameters, options) {
  let response;
  try {
    response = await fetch(addressOf(route, parameters), options);
  } catch {
    throw new Offline(NO_ANSWER);
  }
  if (!response.ok) throw new ({ 403: Offline, 410: Closed }[response.status] ?? Error)(await response.text());
  return response;
}

export const get = async (route, parameters = {}) => (await request(route, parameters)).json();

let lastCommand = Promise.resolve();

/** Sends a command after the earlier ones, shows its error if it has one, and gives the answer or null. */
export function command(route, parameters = {}, body = undefined, onError = showError) {
  lastCommand = lastCommand.then(() => reported(async () => (await request(route, parameters, { method: 'POST', body })).json(), onError));
  return lastCommand;
}

export function download(route, name) {
  return reported(async () => {
    showProgress(`Writing ${name}…`);
    const link = document.createElement('a');
    link.href = URL.createObjectURL(await (await request(route, {})).blob());
    dismissError();
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  });
}

export async function reported(work, onError = showError) {
  dismissError();
  try {
    return await work();
  } catch (failure) {
    onError(failure.message);
    return null;
  } finally {
    refresh();
  }
}

const wakers = new Set();

/** Makes every poller look again now. */
export const refresh = () => wakers.forEach((wake) => wake());

document.addEventListener('visibilitychange', refresh);

/** Runs the update again and again, never twice at once. The slower it is, the longer the rest in between. */
export async function poll(update, onFailure) {
  for (;;) {
    let wake;
    const woken = new Promise((resolve) => wakers.add((wake = resolve)));
    const start = performance.now();
    let rest;
    try {
      await update();
      rest = Math.min(RETRY_MILLIS, Math.max(POLL_MILLIS, performance.now() - start));
    } catch (failure) {
      onFailure(failure);
      rest = RETRY_MILLIS;
    }
    const timer = document.hidden ? undefined : setTimeout(wake, rest);
    await woken;
    clearTimeout(timer);
    wakers.delete(wake);
  }
}
