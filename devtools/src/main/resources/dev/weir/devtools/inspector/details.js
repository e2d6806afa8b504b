// The right half: one action, through the chosen tab.
import { Offline, get, refresh } from './api.js';
import { choose, chosenId } from './choice.js';
import { byId, clock, emptyNote, html, setText } from './dom.js';
import { drawSelectors } from './graph.js';
import { Tree, toggle, treeVersion } from './tree.js';

const panel = byId('panel');
const tabs = [...byId('tabs').children];

let tab;
let tree = {};
let drawn;

export function showTab(name) {
  tab = name;
  tabs.forEach((button) => button.setAttribute('aria-selected', button.dataset.tab === name));
  refresh();
}

export async function updateDetails() {
  const id = chosenId();
  const wantedTab = tab;
  const [entry, graph] = await Promise.all([get('entry', { id: id ?? '' }), wantedTab === 'selectors' && get('selectors')]);
  const key = JSON.stringify([id, entry, graph, wantedTab, treeVersion()]);
  if (key === drawn) return;

  let content;
  try {
    content = await draw(entry, graph, wantedTab);
  } catch (failure) {
    if (failure instanceof Offline) throw failure;
    content = [emptyNote('This cannot be shown', failure.message)];
  }
  showHeading(id, entry);
  replacePanel(content);
  drawn = key;
}

export function showDetailsFailure(failure) {
  if (failure instanceof Offline) return;
  drawn = undefined;
  replacePanel([emptyNote('Nothing to show yet', failure.message)]);
}

async function draw(entry, graph, part) {
  if (entry.gone) {
    return [emptyNote('This action has left the history', 'It was dropped, or newer ones pushed it out. Pause or lock to hold the list still.')];
  }
  if (graph) return drawSelectors(graph, entry);
  if (part === 'diff' && !entry.hasDiff) {
    return [emptyNote('The history starts here', 'There is no earlier state to compare with. The State tab shows this one.')];
  }
  if (tree.handle !== entry.handle || tree.part !== part) tree = new Tree(entry.handle, part);
  const lines = await tree.draw();
  return lines.length ? lines : [emptyNote('No change', entry.skipped ? 'This action is skipped.' : 'The action left the state as it was.')];
}

function showHeading(id, entry) {
  const facts = entry.gone ? `#${id}` : `#${entry.id} · ${clock(entry.time)}${entry.skipped ? ' · skipped' : ''}`;
  byId('title').replaceChildren(entry.type ?? '', ' ', html('span', { class: 'faint' }, facts));
  byId('follow').hidden = id === null;
  byId('failure').hidden = !entry.failure;
  setText(byId('failure'), `The reducer threw in the replay, so this action changed nothing: ${entry.failure}`);
}

function replacePanel(content) {
  const focused = document.activeElement?.dataset?.key;
  const { scrollLeft = 0, scrollTop = 0 } = panel.querySelector('.graph') ?? {};
  panel.replaceChildren(...content);
  panel.querySelector('.graph')?.scrollTo(scrollLeft, scrollTop);
  if (focused) [...panel.querySelectorAll('[data-key]')].find((line) => line.dataset.key === focused)?.focus();
}

function toggleAt(event) {
  const line = event.target.closest('[data-key]');
  if (!line) return;
  event.preventDefault();
  toggle(line);
  refresh();
}

// Not on click: while actions stream in, the line may be replaced before the button is released.
panel.addEventListener('pointerdown', (event) => event.button === 0 && toggleAt(event));
panel.addEventListener('keydown', (event) => ['Enter', ' '].includes(event.key) && toggleAt(event));
tabs.forEach((button) => { button.onclick = () => showTab(button.dataset.tab); });
byId('follow').onclick = () => choose(null);
showTab('diff');
