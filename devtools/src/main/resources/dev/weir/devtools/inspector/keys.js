// The keyboard shortcuts, and the help that lists them.
import { choose } from './choice.js';
import { TABS, showTab } from './details.js';
import { showForm } from './dispatcher.js';
import { byId, html } from './dom.js';
import { showTypes } from './filters.js';
import { chooseNeighbour, jumpToChosen, moveChosen, skipChosen } from './list.js';
import { dismissError } from './notice.js';
import { onFocusedNode } from './nodes.js';

const press = (id) => () => byId(id).click();

const SHORTCUTS = [
  ['Step back or forward', { ArrowLeft: press('back'), ArrowRight: press('forward') }],
  ['Play or stop', { Space: press('play') }],
  ['Go to the base, or back to live', { Home: press('first'), End: press('resume') }],
  ['Choose an action', { ArrowUp: () => chooseNeighbour(-1), ArrowDown: () => chooseNeighbour(1) }],
  ['Move it', { 'Alt+ArrowUp': () => moveChosen(-1), 'Alt+ArrowDown': () => moveChosen(1) }],
  ['Jump to it', { Enter: jumpToChosen }],
  ['Skip or unskip it', { s: skipChosen }],
  ['Copy it as a test', { t: press('as-test') }],
  ['Close what is open, or follow the shown action again', { Escape: closeInnermost }],
  ['The tabs', Object.fromEntries(TABS.map((tab, i) => [i + 1, () => showTab(tab)]))],
  ['Go to a key, or search the state', { g: goToKey }],
  ['Copy a value or its path, or pin it', { c: onFocusedNode('copy-value'), C: onFocusedNode('copy-path'), i: onFocusedNode('pin') }],
  ['Hold the list, list only failures', { h: press('hold'), f: press('only-failed') }],
  ['Pause, lock', { p: press('pause'), l: press('lock') }],
  ['Filter, dispatch', { '/': () => byId('filter').focus(), d: press('compose') }],
  ['This list', { '?': press('show-help') }],
];

const HANDLERS = new Map(SHORTCUTS.flatMap(([, keys]) => Object.entries(keys)));

const SIGNS = { ArrowLeft: '←', ArrowRight: '→', ArrowUp: '↑', ArrowDown: '↓' };

function goToKey() {
  showTab('state');
  byId('search').select();
}

function closeInnermost() {
  const wasTyping = document.activeElement.matches('input, select');
  document.activeElement.blur();
  if (!byId('dispatcher').hidden) showForm(false);
  else if (!byId('types').hidden) showTypes(false);
  else if (!byId('notice').hidden) dismissError();
  else if (!wasTyping) choose(null);
}

/** Tells whether the focused control has its own use for the key. */
function belongsTo(control, key) {
  if (control.matches('input[type=range]')) return /^(Arrow|Home|End)/.test(key);
  if (key === 'Escape') return false;
  if (control.closest('#panel, #story') && /^(Arrow|Home|End|Space|Enter)/.test(key)) return true;
  return control.matches('input, select') || (control.matches('button') && (key === 'Space' || key === 'Enter'));
}

document.onkeydown = (event) => {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || document.querySelector('dialog[open]')) return;
  const key = (event.altKey ? 'Alt+' : '') + (event.key === ' ' ? 'Space' : event.key);
  if (HANDLERS.has(key) && !belongsTo(event.target, key)) {
    event.preventDefault();
    HANDLERS.get(key)();
  }
};

// A button that was clicked gives the focus up, or Space would press it again instead of playing.
document.onclick = (event) => {
  if (event.detail > 0) event.target.closest('button')?.blur();
};

byId('show-help').onclick = () => byId('help').showModal();
byId('help').querySelector('dl').replaceChildren(...SHORTCUTS.flatMap(([meaning, keys]) => [
  html('dt', {}, Object.keys(keys).flatMap((key) => [html('kbd', {}, key.replace(/Arrow\w+/, (arrow) => SIGNS[arrow])), ' '])),
  html('dd', {}, meaning),
]));
