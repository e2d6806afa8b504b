// The page changes nothing by itself: it posts actions, and draws the views that the server streams.
import { attachAdder, request, showError, showStorage } from './api.js';
import { COLUMNS, TITLES, cardFor, drawCard } from './card.js';
import { byId, drawList, fromTemplate } from './dom.js';
import { drawLabels, drawPeople, onFilter, passesFilter } from './sidebar.js';

const STATUS = { live: 'Live', lost: 'Disconnected' };

const contents = new Map(); // The tasks of each column.
let found = null; // The ids that match the search, or null if there is none.

// One search at a time, and then one more if the text or the board has changed meanwhile.
let searching = false;
let searchIsStale = false;

async function search() {
  searchIsStale = true;
  if (searching) return;
  searching = true;
  while (searchIsStale) {
    searchIsStale = false;
    found = await matchingIds(byId('search').value.trim());
    COLUMNS.forEach(draw);
  }
  searching = false;
}

async function matchingIds(text) {
  if (!text) return null;
  try {
    const hits = await (await request('Search', `/api/search?${new URLSearchParams({ text })}`)).json();
    return new Set(hits.flatMap(column => column.ids));
  } catch (failure) {
    showError(failure.message);
    return null;
  }
}

// Drawing

function newColumn(column) {
  const section = fromTemplate('column');
  section.id = `column-${column}`;
  section.ariaLabel = section.querySelector('.title').textContent = TITLES[column];
  section.querySelector('input').ariaLabel = `New task in ${TITLES[column]}`;
  attachAdder(section.querySelector('form'), (id, text) => ({ type: 'Add', id, text, column }));
  return section;
}

function draw(column) {
  const tasks = contents.get(column);
  if (!tasks) return;
  const section = byId(`column-${column}`);
  const shown = tasks.filter(task => (!found || found.has(task.id)) && passesFilter(task));
  drawList(section.querySelector('ul'), shown, { keyOf: task => task.id, create: cardFor, update: drawCard });

  section.querySelector('.count').textContent = shown.length < tasks.length ? `${shown.length} of ${tasks.length}` : tasks.length;
  section.querySelector('.empty').hidden = shown.length > 0;
  section.querySelector('.empty').textContent = tasks.length > 0 ? 'No match' : 'No tasks';
}

function showConnection(connection) {
  document.body.dataset.connection = connection;
  byId('status').textContent = STATUS[connection];
  byId('offline').hidden = connection === 'live';
  if (connection === 'live') showStorage();
}

// Starting

byId('board').append(...COLUMNS.map(newColumn));
byId('search').oninput = search;
byId('dismiss').onclick = () => showError('');
onFilter(() => COLUMNS.forEach(draw));

// The name keeps this tab off a worker that streams only columns, which a tab from before an upgrade may still hold.
const feed = window.SharedWorker ? new SharedWorker('/feed.js', { name: 'board' }).port : new Worker('/feed.js');
feed.onmessage = ({ data }) => {
  if (data.connection) {
    showConnection(data.connection);
  } else if (data.people) {
    drawPeople(data.people);
  } else if (data.labels) {
    drawLabels(data.labels);
  } else {
    contents.set(data.column, data.tasks);
    draw(data.column);
    if (byId('search').value) search();
  }
};
feed.postMessage('join');
addEventListener('pagehide', () => feed.postMessage('leave'));
addEventListener('pageshow', event => {
  if (event.persisted) location.reload(); // The worker may have ended while this tab was elsewhere.
});
