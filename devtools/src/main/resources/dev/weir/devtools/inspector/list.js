// The list of actions. Only the rows in sight exist, and each keeps its element, so that a click is never lost.
import { command, context, refresh } from './api.js';
import { choose, chooseUpTo, chosenId, otherEnd, travel } from './choice.js';
import { byId, clock, emptyNote, html, morph, number, setText } from './dom.js';
import { clearFilters, isFiltered, wantedFilters } from './filters.js';
import { showError } from './notice.js';

const ROW_HEIGHT = 30;
const SPARE_ROWS = 8;

const list = byId('list');
const rows = byId('rows');
const elements = new Map();

let history = { rows: [] };
let followsEnd = true;
let hadChoice = false;
let ownScrollTop = 0;
let draggedId = null;
let sought = '';
let isPressed = false;
let lastFilters = '';

/** The window of rows to ask for. */
export function wantedRows() {
  const filters = wantedFilters();
  if (JSON.stringify(filters) !== lastFilters) followsEnd = !sought;
  lastFilters = JSON.stringify(filters);
  const count = Math.ceil(list.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
  const offset = followsEnd ? '' : Math.max(0, Math.floor(list.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
  return { ...filters, count, offset, find: sought, held: context.held };
}

/** Chooses a row that may be out of sight, and scrolls to it. */
export function goTo(id) {
  sought = id;
  choose(id);
}

export function showRows(next, wanted) {
  // A row that moved between the press and the release would not be clicked.
  if (isPressed) return;
  next.rows.forEach((row) => { row.id = String(row.id); });
  const moved = next.shownId !== history.shownId || next.live !== history.live;
  const cameBack = next.live && (!history.live || (hadChoice && chosenId() === null));
  hadChoice = chosenId() !== null;
  history = next;
  rows.style.height = `${next.matching * ROW_HEIGHT}px`;

  const ids = new Set(next.rows.map((row) => row.id));
  elements.forEach((element, id) => ids.has(id) || (elements.delete(id) && element.remove()));
  let previous = null;
  next.rows.forEach((row, index) => {
    const element = elements.get(row.id) ?? newRow(row.id);
    update(element, row, next.offset + index);
    const place = previous ? previous.nextSibling : rows.firstChild;
    if (place !== element) rows.insertBefore(element, place);
    previous = element;
  });

  if (sought && wanted.find === sought) showSought(next.found);
  else if (moved && !next.live && !isFiltered()) sought = String(next.shownId);
  else if (followsEnd || cameBack) followEnd();
  showEmptiness(next);
}

function showSought(index) {
  if (index < 0 && isFiltered()) return clearFilters();
  sought = '';
  if (index >= 0) reveal(index);
}

function showEmptiness({ listed, matching, failures }) {
  const note = matching === 0 ? emptyNote('No action matches', 'The filter looks at the type, the payload and the failure.')
    : listed + failures === 0 && emptyNote('No actions yet', 'Use the application, or dispatch one from here.');
  byId('no-rows').hidden = !note;
  if (note) morph(byId('no-rows'), [...note.childNodes]);
}

/** A failure's own row is no entry of the history, so no command takes it. */
const isEntry = (id) => !id.startsWith('f');

const isAction = (id) => isEntry(id) && id !== '0';

function newRow(id) {
  const jump = isEntry(id) && html('button', {}, 'Jump');
  const skip = isAction(id) && html('button', { class: 'skip' });
  const element = html('div', { class: 'row', role: 'listitem', 'data-id': id, draggable: isAction(id) },
    html('span', { class: 'id faint' }, isEntry(id) ? id : '✕'), html('span', { class: 'type' }), html('span', { class: 'payload' }),
    html('span', { class: 'time faint' }), html('span', { class: 'group' }, jump, skip));
  element.onclick = ({ target, shiftKey }) => {
    if (target === jump) travel('jump', { id });
    else if (target === skip) toggleSkip(rowOf(id));
    else if (shiftKey) chooseUpTo(lookedAtId(), id);
    else choose(chosenId() === id && otherEnd() === null ? null : id);
  };
  if (isEntry(id)) makeDraggable(element, id);
  elements.set(id, element);
  return element;
}

function update(element, row, index) {
  element.style.top = `${index * ROW_HEIGHT}px`;
  element.title = [`${row.type} ${row.payload}`, row.failure, `${number(row.gap)} ms after the one before`].filter(Boolean).join('\n');
  setText(element.querySelector('.type'), row.type);
  setText(element.querySelector('.payload'), row.pinned !== undefined ? `→ ${row.pinned}` : row.failure || row.payload);
  setText(element.querySelector('.time'), clock(row.time));
  if (isAction(row.id)) setText(element.querySelector('.skip'), row.skipped ? 'Unskip' : 'Skip');
  const classes = {
    chosen: row.id === lookedAtId() || isInRange(row),
    shown: row.id === String(history.shownId),
    future: !history.held && row.position > history.position,
    skipped: row.skipped,
    failed: row.failed,
    emitted: row.emitted,
  };
  Object.entries(classes).forEach(([name, on]) => element.classList.toggle(name, on));
}

/** The ends of a range may be out of sight, so their times stand in for their places. */
const timeOfEnd = new Map();

function isInRange(row) {
  if (otherEnd() === null) return false;
  const [from, to] = [chosenId(), otherEnd()].map((id) => {
    if (rowOf(id)) timeOfEnd.set(id, rowOf(id).time);
    return rowOf(id) ? history.rows.indexOf(rowOf(id)) : timeOfEnd.get(id) <= history.rows[0].time ? -1 : Infinity;
  });
  const at = history.rows.indexOf(row);
  return at >= Math.min(from, to) && at <= Math.max(from, to);
}

function makeDraggable(element, id) {
  const side = (event) => (id !== '0' && event.clientY < element.getBoundingClientRect().top + ROW_HEIGHT / 2 ? 'before' : 'after');
  const unmark = () => element.classList.remove('drop-before', 'drop-after');
  element.ondragstart = () => { draggedId = id; };
  element.ondragend = () => { draggedId = null; };
  element.ondragleave = unmark;
  element.ondragover = (event) => {
    if (draggedId === null) return;
    event.preventDefault();
    unmark();
    element.classList.add(`drop-${side(event)}`);
  };
  element.ondrop = (event) => {
    unmark();
    command(`move-${side(event)}`, { id: draggedId, other: id });
  };
}

const rowOf = (id) => history.rows.find((row) => row.id === id);

const lookedAtId = () => chosenId() ?? String(history.shownId);

const neighbour = (step) => history.rows[history.rows.indexOf(rowOf(lookedAtId()) ?? history.rows.at(-1)) + step];

function toggleSkip(row) {
  command(row.skipped ? 'unskip' : 'skip', { id: row.id });
}

const outOfSight = () => showError('The chosen action is out of sight. Scroll to it, or choose another.');

export const skipChosen = () => isEntry(lookedAtId()) && (rowOf(lookedAtId()) ? toggleSkip(rowOf(lookedAtId())) : outOfSight());

export const jumpToChosen = () => isEntry(lookedAtId()) && travel('jump', { id: lookedAtId() });

export function chooseNeighbour(step) {
  const row = neighbour(step);
  if (!row) return;
  choose(row.id);
  reveal(history.offset + history.rows.indexOf(row));
}

export function moveChosen(step) {
  const id = lookedAtId();
  if (!rowOf(id)) return outOfSight();
  const actions = history.rows.filter((row) => isAction(row.id));
  const other = isAction(id) && actions[actions.indexOf(rowOf(id)) + step];
  if (!other) return;
  choose(id);
  command(step < 0 ? 'move-before' : 'move-after', { id, other: other.id });
}

function reveal(index) {
  const top = index * ROW_HEIGHT;
  followsEnd = false;
  scrollTo(Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight)));
  refresh();
}

function followEnd() {
  followsEnd = true;
  scrollTo(list.scrollHeight);
}

function scrollTo(top) {
  list.scrollTop = top;
  ownScrollTop = list.scrollTop;
}

rows.addEventListener('pointerdown', ({ button }) => { isPressed = button === 0; });
['pointerup', 'pointercancel', 'blur'].forEach((end) => window.addEventListener(end, () => { isPressed = false; }));

list.onscroll = () => {
  if (list.scrollTop === ownScrollTop) return;
  ownScrollTop = -1;
  followsEnd = list.scrollHeight - list.scrollTop - list.clientHeight < ROW_HEIGHT / 2;
  refresh();
};
