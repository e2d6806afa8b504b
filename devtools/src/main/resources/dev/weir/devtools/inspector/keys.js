// The keyboard shortcuts, and the help that lists them.
import { showError } from './api.js';
import { choose } from './choice.js';
import { showTab } from './details.js';
import { byId, html } from './dom.js';
import { chooseNeighbour, jumpToChosen, moveChosen, skipChosen } from './list.js';

const press = (id) => () => byId(id).click();

const SHORTCUTS = [
  ['Step back or forward', { ArrowLeft: press('back'), ArrowRight: press('forward') }],
  ['Play or stop', { Space: press('play') }],
  ['Go to the base, or back to live', { Home: press('first'), End: press('resume') }],
  ['Choose an action', { ArrowUp: () => chooseNeighbour(-1), ArrowDown: () => chooseNeighbour(1) }],
  ['Move it', { 'Alt+ArrowUp': () => moveChosen(-1), 'Alt+ArrowDown': () => moveChosen(1) }],
  ['Jump to it', { Enter: jumpToChosen }],
  ['Skip or unskip it', { s: skipChosen }],
  ['Follow the shown action again', { Escape: () => choose(null) }],
  ['Diff, action, state, selectors', Object.fromEntries(
    ['diff', 'action', 'state', 'selectors'].map((tab, i) => [i + 1, () => showTab(tab)]))],
  ['Pause, lock', { p: press('pause'), l: press('lock') }],
  ['Filter, dispatch', { '/': () => byId('filter').focus(), d: press('compose') }],
  ['This list', { '?': press('show-help') }],
];

const HANDLERS = new Map(SHORTCUTS.flatMap(([, keys]) => Object.entries(keys)));

const SIGNS = { ArrowLeft: '←', ArrowRight: '→', ArrowUp: '↑', ArrowDown: '↓' };

/** Tells whether the focused control has its own use for the key. */
function belongsTo(control, key) {
  if (control.matches('input[type=range]')) return /^(Arrow|Home|End)/.test(key);
  return control.matches('input, select') || (control.matches('button') && (key === 'Space' || key === 'Enter'));
}

document.onkeydown = (event) => {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || byId('help').open) return;
  const key = (event.altKey ? 'Alt+' : '') + (event.key === ' ' ? 'Space' : event.key);
  if (key === 'Escape') {
    showError('');
    event.target.blur();
  }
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
