// The page changes nothing by itself: it posts actions, and draws the columns that the server streams.
// Text only ever enters the page through textContent or value, so it is never read as markup.

const TITLES = { TODO: 'To do', DOING: 'Doing', DONE: 'Done' };
const COLUMNS = Object.keys(TITLES);
const STATUS = { live: 'Live', lost: 'Disconnected' };

const byId = id => document.getElementById(id);
const fromTemplate = id => byId(id).content.firstElementChild.cloneNode(true);

const contents = new Map(); // The tasks of each column.
let found = null; // The ids that match the search, or null if there is none.
let followed = null; // The task that this tab is moving, and where to, so that the focus can go with it.

// Talking to the server

function showError(message) {
  byId('error').hidden = !message;
  byId('error-text').textContent = message;
}

async function request(operation, path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Error(`${operation}: the server did not answer. Try again once the board is live.`);
  });
  if (!response.ok) {
    throw new Error((await response.text()) || `${operation}: the server answered ${response.status}. Try again.`);
  }
  return response;
}

/** Tells whether the action was saved. */
async function post(action) {
  try {
    await request(action.type, '/api/actions', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(action),
    });
    showError('');
    showStorage();
    return true;
  } catch (failure) {
    showError(failure.message);
    return false;
  }
}

async function showStorage() {
  try {
    const files = await (await request('Storage', '/api/storage')).json();
    const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
    byId('storage').textContent = `${(bytes / 1000).toFixed(1)} kB on disk`;
  } catch {
    byId('storage').textContent = '';
  }
}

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

function newId() {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), part => part.toString(36)).join('-');
}

function newColumn(column) {
  const section = fromTemplate('column');
  section.id = `column-${column}`;
  section.ariaLabel = section.querySelector('.title').textContent = TITLES[column];

  const input = section.querySelector('input');
  input.ariaLabel = `New task in ${TITLES[column]}`;
  let unsaved = null; // Sent again under the same id, it cannot be added twice.
  section.querySelector('form').onsubmit = async event => {
    event.preventDefault();
    const text = input.value;
    const add = unsaved?.text === text ? unsaved : { type: 'Add', id: newId(), text, column };
    input.value = '';
    unsaved = (await post(add)) ? null : add;
    if (unsaved && !input.value) input.value = text;
  };
  return section;
}

/** The second half of a double click would hit the card that has just moved up. */
const singleClick = handler => event => {
  if (event.detail < 2) handler();
};

function newCard(id, column) {
  const card = fromTemplate('task');
  const part = name => card.querySelector(`.${name}`);
  card.dataset.id = id;

  for (const [name, step] of [['back', -1], ['forward', 1]]) {
    const target = COLUMNS[COLUMNS.indexOf(column) + step];
    if (!target) {
      part(name).remove();
      continue;
    }
    part(name).textContent = step < 0 ? `← ${TITLES[target]}` : `${TITLES[target]} →`;
    part(name).ariaLabel = `Move to ${TITLES[target]}`;
    part(name).onclick = singleClick(() => {
      followed = { id, column: target, button: name };
      post({ type: 'Move', id, column: target });
    });
  }

  const input = card.querySelector('input');
  const edit = editing => {
    part('editor').hidden = !editing;
    part('text').hidden = part('tools').hidden = editing;
    input.value = part('text').textContent;
    (editing ? input : part('rename')).focus();
  };
  part('rename').onclick = () => edit(true);
  part('cancel').onclick = () => edit(false);
  input.onkeydown = event => {
    if (event.key === 'Escape') edit(false);
  };
  part('editor').onsubmit = async event => {
    event.preventDefault();
    if (await post({ type: 'Rename', id, text: input.value })) edit(false);
  };
  part('remove').onclick = singleClick(() => post({ type: 'Remove', id }));
  return card;
}

/** Leaves the cards that stay where they are, so that others' edits take neither the focus nor a half-typed text. */
function draw(column) {
  const tasks = contents.get(column);
  if (!tasks) return;
  const section = byId(`column-${column}`);
  const list = section.querySelector('ul');
  const shown = tasks.filter(task => !found || found.has(task.id));

  const ids = new Set(shown.map(task => task.id));
  const cards = new Map([...list.children].map(card => [card.dataset.id, card]));
  cards.forEach((card, id) => {
    if (!ids.has(id)) card.remove();
  });

  let next = list.firstElementChild;
  for (const task of shown) {
    const card = cards.get(task.id) ?? newCard(task.id, column);
    if (card === next) next = card.nextElementSibling;
    else list.insertBefore(card, next);

    const text = card.querySelector('.text');
    if (text.textContent !== task.text) text.textContent = task.text;
    if (followed?.id === task.id && followed.column === column) {
      (card.querySelector(`.${followed.button}`) ?? card.querySelector('.tools button')).focus();
      followed = null;
    }
  }

  section.querySelector('.count').textContent = found ? `${shown.length} of ${tasks.length}` : tasks.length;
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

const feed = window.SharedWorker ? new SharedWorker('/feed.js').port : new Worker('/feed.js');
feed.onmessage = ({ data }) => {
  if (data.connection) {
    showConnection(data.connection);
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
