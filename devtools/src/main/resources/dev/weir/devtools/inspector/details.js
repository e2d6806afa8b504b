// The right half: the chosen row through one of its tabs, or a report on the whole store.
import { Offline, get, refresh, reported, request } from './api.js';
import { choose, chosenId, otherEnd } from './choice.js';
import { drawCosts } from './costs.js';
import { byId, clock, emptyNote, faint, morph } from './dom.js';
import { drawEffects } from './effects.js';
import { drawSelectors, graphVersion } from './graph.js';
import { goTo } from './list.js';
import { setTree } from './nodes.js';
import { copy } from './notice.js';
import { drawRequests } from './requests.js';
import { drawStory } from './story.js';
import { Tree, treeVersion } from './tree.js';

/** How long the pane may go on showing an action that the store has moved on from, without saying so. */
const PATIENCE_MILLIS = 400;

const REPORTS = {
  effects: async () => drawEffects(await get('effects')),
  requests: async () => drawRequests(await get('requests', { filter: byId('request-filter').value })),
  costs: async () => drawCosts(await get('selectors')),
};

const panel = byId('panel');
const buttons = [...byId('tabs').children];

export const TABS = buttons.map((button) => button.dataset.tab);

let tab;
let tree = {};
let drawn;
let shownId;

/** Counts what the user has asked for, so that the answer to an earlier wish is never drawn. */
let wishes = 0;

function wishAnew() {
  wishes++;
  drawn = undefined;
  showLoading(true);
  if (!(tab in REPORTS)) morph(byId('title'), [faint(chosenId()?.match(/^\d/) ? `#${chosenId()}` : '')]);
  refresh();
}

function showLoading(isLoading) {
  byId('loading').hidden = !isLoading;
  [panel, byId('story')].forEach((part) => part.setAttribute('aria-busy', isLoading));
  if (isLoading) byId('node-tools').hidden = true;
}

export function showTab(name) {
  tab = name;
  buttons.forEach((button) => button.setAttribute('aria-selected', button.dataset.tab === name));
  document.querySelectorAll('[data-for]').forEach((part) => { part.hidden = !part.dataset.for.split(' ').includes(name); });
  panel.replaceChildren();
  wishAnew();
}

export async function updateDetails() {
  const wish = wishes;
  const slow = setTimeout(() => { byId('loading').hidden = false; }, PATIENCE_MILLIS);
  try {
    const draw = tab in REPORTS ? await fetchReport() : await fetchEntry();
    if (wish !== wishes) return;
    draw();
    showLoading(false);
  } finally {
    clearTimeout(slow);
  }
}

export function showDetailsFailure(failure) {
  showLoading(false);
  if (failure instanceof Offline) return;
  drawn = undefined;
  morph(panel, [emptyNote('Nothing to show yet', failure.message)]);
}

async function fetchReport() {
  const content = await REPORTS[tab]();
  return () => morph(panel, content);
}

async function fetchEntry() {
  const [id, part, search] = [chosenId(), tab, tab === 'state' ? byId('search').value.trim() : ''];
  const [entry, graph] = await Promise.all([get('entry', { id: id ?? '' }), part === 'selectors' && get('selectors')]);
  const key = JSON.stringify([id, otherEnd(), entry, graph, part, search, treeVersion(), graph && graphVersion()]);
  if (key === drawn) return () => {};

  const content = await contentOf(entry, graph, part, search).catch((failure) => {
    if (failure instanceof Offline) throw failure;
    return [emptyNote('This cannot be shown', failure.message)];
  });
  return () => {
    drawn = key;
    showHeading(id, entry);
    morph(byId('story'), entry.gone ? [] : drawStory(entry));
    morph(panel, content);
    setTree(tree);
  };
}

async function contentOf(entry, graph, part, search) {
  if (entry.gone) {
    return [emptyNote('This action has left the history', 'It was dropped, or newer ones pushed it out. Hold keeps the list as it is, while recording goes on.')];
  }
  if (graph) return drawSelectors(graph, entry, await get('outputs', { handle: entry.handle }));
  const isFailure = typeof entry.id === 'string';
  if (part === 'diff' && !entry.hasDiff && !isFailure) {
    return [emptyNote('The history starts here', 'There is no earlier state to compare with. The State tab shows this one.')];
  }
  if (isFailure && !entry.hasAction && part !== 'state') {
    return [emptyNote('This failure has no action', 'The State tab shows the state that the store had then.')];
  }
  // A refused action changed nothing, and what it held says more.
  const drawnPart = isFailure && part === 'diff' ? 'action' : part;
  if (tree.handle !== entry.handle || tree.part !== drawnPart) tree = new Tree(entry.handle, drawnPart);
  const lines = await (search ? tree.drawHits(search) : tree.draw());
  return lines.length ? lines : [emptyNote('No change', entry.skipped ? 'This action is skipped.' : 'The action left the state as it was.')];
}

function showHeading(id, entry) {
  const number = typeof entry.id === 'number' && `#${entry.id}`;
  const facts = entry.gone ? [`#${id}`] : [number, clock(entry.time), entry.skipped && 'skipped'];
  shownId = entry.id;
  morph(byId('title'), [entry.type, ' ', faint(facts.filter(Boolean).join(' · '))]);
  morph(byId('as-test'), [otherEnd() === null ? 'Copy as a test' : 'Copy the chosen as a test']);
  byId('follow').hidden = id === null;
  byId('as-test').disabled = !entry.hasAction && otherEnd() === null;
}

byId('details').addEventListener('click', ({ target }) => {
  const id = target.closest('[data-goto]')?.dataset.goto;
  if (id === undefined) return;
  if (tab in REPORTS) showTab('diff');
  goTo(id);
});
byId('as-test').onclick = () => reported(async () => {
  const from = chosenId() ?? shownId;
  await copy('The test', await (await request('test', { from, to: otherEnd() ?? from })).text(), true);
});
buttons.forEach((button) => { button.onclick = () => showTab(button.dataset.tab); });
byId('follow').onclick = () => choose(null);
byId('search').oninput = wishAnew;
byId('request-filter').oninput = refresh;
document.addEventListener('choice', () => tab in REPORTS || wishAnew());
byId('list').addEventListener('click', ({ target }) => tab in REPORTS && target.matches('.row, .row > span') && showTab('diff'));
showTab('diff');
