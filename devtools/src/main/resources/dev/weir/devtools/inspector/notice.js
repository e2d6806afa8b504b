// What the page tells the user, and what it asks. A notice has a strip of its own, so it covers nothing.
import { byId, setText } from './dom.js';

const SUCCESS_MILLIS = 2500;
const PROGRESS_MILLIS = 60_000;
const ERROR_MILLIS = 6000;
const MILLIS_FOR_A_CHARACTER = 40;

const notice = byId('notice');
let timer;

function show(message, tone, millis) {
  setText(notice.firstChild, message);
  notice.className = tone;
  notice.hidden = false;
  clearTimeout(timer);
  const end = () => { timer = notice.matches(':hover') ? setTimeout(end, 1000) : dismissError(); };
  timer = setTimeout(end, millis);
}

export const showError = (message) => show(message, '', ERROR_MILLIS + message.length * MILLIS_FOR_A_CHARACTER);

export const showProgress = (message) => show(message, 'good', PROGRESS_MILLIS);

export function dismissError() {
  notice.hidden = true;
}

export function confirmed(verb, consequence) {
  const dialog = byId('confirm');
  setText(byId('question'), `${verb}?`);
  setText(dialog.querySelector('p'), consequence);
  setText(byId('agree'), verb);
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => { dialog.onclose = () => resolve(dialog.returnValue === 'yes'); });
}

/** A browser may refuse the clipboard, and the text is then shown to be copied by hand. */
export async function copy(what, text, isAlwaysShown = false) {
  const isCopied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
  if (isCopied && !isAlwaysShown) return show(`${what} is on the clipboard.`, 'good', SUCCESS_MILLIS);
  const area = byId('copied').querySelector('textarea');
  setText(byId('copied-title'), isCopied ? `${what} is on the clipboard` : `${what}: select it and copy`);
  area.value = text;
  byId('copied').showModal();
  area.setSelectionRange(0, isCopied ? 0 : text.length);
  area.scrollTop = 0;
}

notice.lastChild.onclick = dismissError;
