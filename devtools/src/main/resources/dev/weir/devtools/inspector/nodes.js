// What can be done with a tree's node, by pointer and by keyboard: open it, copy it, and pin it.
import { refresh, reported, request } from './api.js';
import { byId } from './dom.js';
import { pin } from './filters.js';
import { copy } from './notice.js';
import { searchOn, toggle } from './tree.js';

const panel = byId('panel');
const tools = byId('node-tools');

let tree;
let target;

/** Says which tree the lines on the screen belong to. */
export function setTree(drawn) {
  tree = drawn;
  if (target && !target.isConnected) tools.hidden = true;
}

export const onFocusedNode = (button) => () => {
  const line = document.activeElement.closest('[data-node]');
  if (line) showTools(line);
  if (line && !byId(button).hidden) byId(button).click();
};

function showTools(line) {
  tools.hidden = !line;
  if (!line) return;
  target = line;
  byId('copy-value').hidden = line.dataset.path === undefined;
  byId('copy-path').hidden = !line.dataset.place && tree.part !== 'action';
  byId('pin').hidden = !line.dataset.place;
  tools.style.top = `${line.getBoundingClientRect().top - panel.getBoundingClientRect().top}px`;
}

function setOpen(line, open) {
  if (line.hasAttribute('aria-expanded')) toggle(line.dataset.key, open);
  refresh();
}

const isOpen = (line) => line.getAttribute('aria-expanded') === 'true';

function focusNeighbour(line, step) {
  const lines = [...panel.querySelectorAll('[data-node]')];
  lines[lines.indexOf(line) + step]?.focus();
}

const KEYS = {
  Enter: (line) => setOpen(line, !isOpen(line)),
  ' ': (line) => setOpen(line, !isOpen(line)),
  ArrowUp: (line) => focusNeighbour(line, -1),
  ArrowDown: (line) => focusNeighbour(line, 1),
  ArrowRight: (line) => (isOpen(line) ? focusNeighbour(line, 1) : setOpen(line, true)),
  ArrowLeft: (line) => (isOpen(line) ? setOpen(line, false) : line.closest('.children')?.previousSibling.focus()),
};

panel.addEventListener('keydown', (event) => {
  if (!event.target.matches('[data-node]') || !KEYS[event.key] || event.altKey) return;
  event.preventDefault();
  KEYS[event.key](event.target);
});
panel.addEventListener('click', ({ target: clicked }) => {
  const line = clicked.closest('[data-node]');
  if (line && getSelection().isCollapsed) setOpen(line, !isOpen(line));
  if (clicked.matches('.search-on')) {
    searchOn();
    refresh();
  }
});
panel.addEventListener('pointerover', (event) => showTools(event.target.closest('[data-path], [data-place]')));
panel.addEventListener('focusin', (event) => showTools(event.target.closest('[data-path], [data-place]')));
panel.addEventListener('scroll', () => showTools(panel.querySelector(':is([data-path], [data-place]):hover')));
byId('stage').addEventListener('pointerleave', () => showTools(null));

byId('copy-value').onclick = () => reported(async () =>
  copy('The value', await (await request('value', { handle: tree.handle, part: tree.part, path: target.dataset.path })).text()));
byId('copy-path').onclick = () => copy('The path', target.dataset.place ?? target.dataset.path);
byId('pin').onclick = () => pin(target.dataset.place);
