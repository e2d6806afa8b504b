// The list of actions. Only the rows in sight exist, and each keeps its element, so that a click is never lost.
import { command, refresh, showError } from './api.js';
import { choose, chosenId, travel } from './choice.js';
import { byId, clock, counted, emptyNote, html, number, setText } from './dom.js';

const ROW_HEIGHT = 30;
const SPARE_ROWS = 8;

const list = byId('list');
const rows = byId('rows');
const filter = byId('filter');
const elements = new Map();

let history = { rows: [] };
let followsEnd = true;
let hadChoice = false;
let ownScrollTop = 0;
let draggedId = null;

/** The window of rows to ask for. */
export function wantedRows() {
  const count = Math.ceil(list.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
  const offset = followsEnd ? '' : Math.max(0, Math.floor(list.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
  return { filter: filter.value, count, offset };
}

export function showRows(next) {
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

  if (moved && !next.live && !filter.value) reveal(Math.max(0, next.position));
  else if (followsEnd || cameBack) followEnd();
  showSummary(next);
}

function showSummary({ actions, matching, limit }) {
  setText(byId('count'), filter.value ? `${number(matching)} of ${number(actions)}` : counted(actions, 'action'));
  byId('count').title = `The newest ${number(limit)} are kept`;
  const note = matching === 0 ? emptyNote('No action matches', 'The filter looks at the type.')
    : actions === 0 && emptyNote('No actions yet', 'Use the application, or dispatch one from here.');
  byId('no-rows').hidden = !note;
  if (note && note.textContent !== byId('no-rows').textContent) byId('no-rows').replaceChildren(...note.childNodes);
}

function newRow(id) {
  const jump = html('button', {}, 'Jump');
  const skip = id !== 0 && html('button', { class: 'skip' });
  const element = html('div', { class: 'row', role: 'listitem', 'data-id': id, draggable: id !== 0 },
    html('span', { class: 'id faint' }, String(id)), html('span', { class: 'type' }),
    html('span', { class: 'time faint' }), html('span', { class: 'group' }, jump, skip));
  element.onclick = ({ target }) => {
    if (target === jump) travel('jump', { id });
    else if (target === skip) toggleSkip(rowOf(id));
    else choose(chosenId() === id ? null : id);
  };
  makeDraggable(element, id);
  elements.set(id, element);
  return element;
}

function update(element, row, index) {
  element.style.top = `${index * ROW_HEIGHT}px`;
  element.title = `${row.type}, ${number(row.gap)} ms after the one before`;
  setText(element.querySelector('.type'), row.type);
  setText(element.querySelector('.time'), clock(row.time));
  if (row.id !== 0) setText(element.querySelector('.skip'), row.skipped ? 'Unskip' : 'Skip');
  const classes = {
    chosen: row.id === lookedAtId(),
    shown: row.position === history.position,
    future: row.position > history.position,
    skipped: row.skipped,
    failed: row.failed,
  };
  Object.entries(classes).forEach(([name, on]) => element.classList.toggle(name, on));
}

function makeDraggable(element, id) {
  const side = (event) => (id !== 0 && event.clientY < element.getBoundingClientRect().top + ROW_HEIGHT / 2 ? 'before' : 'after');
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

const lookedAtId = () => chosenId() ?? history.shownId;

const neighbour = (step) => history.rows[history.rows.indexOf(rowOf(lookedAtId()) ?? history.rows.at(-1)) + step];

function toggleSkip(row) {
  command(row.skipped ? 'unskip' : 'skip', { id: row.id });
}

const outOfSight = () => showError('The chosen action is out of sight. Scroll to it, or choose another.');

export const skipChosen = () => (rowOf(lookedAtId()) ? toggleSkip(rowOf(lookedAtId())) : outOfSight());

export const jumpToChosen = () => travel('jump', { id: lookedAtId() });

export function chooseNeighbour(step) {
  const row = neighbour(step);
  if (!row) return;
  choose(row.id);
  reveal(history.offset + history.rows.indexOf(row));
}

export function moveChosen(step) {
  const id = lookedAtId();
  const other = neighbour(step);
  if (!rowOf(id)) return outOfSight();
  if (!other || other.id === 0) return;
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

list.onscroll = () => {
  if (list.scrollTop === ownScrollTop) return;
  ownScrollTop = -1;
  followsEnd = list.scrollHeight - list.scrollTop - list.clientHeight < ROW_HEIGHT / 2;
  refresh();
};

filter.oninput = () => {
  followsEnd = true;
  refresh();
};
