// The toolbar and the status, and the two loops that keep the page up to date.
import { Closed, NO_ANSWER, command, context, download, get, poll } from './api.js';
import { travel } from './choice.js';
import { showDetailsFailure, updateDetails } from './details.js';
import { byId, counted, html, isPressed, morph, setText } from './dom.js';
import { showFilters } from './filters.js';
import { showRows, wantedRows } from './list.js';
import { confirmed, showError } from './notice.js';
import { showPosition } from './player.js';
import './dispatcher.js';
import './keys.js';

const PATIENCE_MILLIS = 5000;
const MAX_FILE_BYTES = 128 * 2 ** 20;

let start;
let actions = 0;

function startAfresh(store) {
  location.hash = store;
  location.reload();
}

function showStores(stores) {
  context.store ||= stores[0].id;
  byId('name').hidden = stores.length > 1;
  byId('stores').hidden = stores.length === 1;
  morph(byId('stores'), stores.map(({ id, name }) => html('option', { value: id, selected: id === context.store ? '' : undefined }, name)));
}

async function updateHistory() {
  const wanted = wantedRows();
  // An application that is at a breakpoint takes the request, and answers when it goes on.
  const slow = setTimeout(() => showOffline(new Error(NO_ANSWER)), PATIENCE_MILLIS);
  const history = await get('history', wanted).finally(() => clearTimeout(slow));
  const hasRestarted = (start ??= history.start) !== history.start;
  if (hasRestarted) return startAfresh(context.store);
  showStores(history.stores);
  showConnection('', history.ready);
  setText(byId('name'), history.name);
  document.title = `${history.name} · Weir inspector`;
  if (!history.ready) return showStatus('', 'Waiting for the store');

  const notes = [
    !history.live && `In the past, at #${history.shownId}`, history.paused && 'Paused', history.locked && 'Locked',
  ].filter(Boolean);
  showStatus(notes.length ? 'warn' : 'good', notes.join(' · ') || 'Live');
  byId('pause').setAttribute('aria-pressed', history.paused);
  byId('lock').setAttribute('aria-pressed', history.locked);
  byId('sweep').disabled = history.skipped === 0;
  byId('commit').disabled = byId('revert').disabled = history.actions === 0;
  actions = history.actions;
  showFilters(history, wanted);
  showRows(history, wanted);
  showPosition(history);
}

function showOffline(failure) {
  if (failure instanceof Closed && context.store) return startAfresh('');
  showConnection(failure.message, false);
  showStatus('bad', 'Disconnected');
}

function showConnection(problem, usable) {
  document.body.classList.toggle('offline', Boolean(problem));
  byId('offline').hidden = !problem;
  setText(byId('offline'), problem);
  byId('commands').disabled = byId('player').disabled = !usable;
}

function showStatus(tone, text) {
  byId('status').className = `pill ${tone}`;
  setText(byId('status'), text);
}

/** Asks first if the command would lose something. */
async function drop(name, verb, consequence, parameters, body) {
  const loss = actions > 0 ? ` The ${counted(actions, 'recorded action')} will be dropped. Export first to keep them.` : '';
  if (await confirmed(verb, consequence + loss)) await travel(name, parameters, body);
}

byId('stores').onchange = ({ target }) => startAfresh(target.value);
byId('lock').onclick = () => command(isPressed(byId('lock')) ? 'unlock' : 'lock');
byId('pause').onclick = async () => {
  if (!isPressed(byId('pause'))) command('pause');
  else if (actions === 0 || await confirmed('Record again', 'If any action went unrecorded, the history starts anew, and its '
    + `${counted(actions, 'row')} will be dropped. Export first to keep them.`)) command('unpause');
};
byId('sweep').onclick = () => travel('sweep');
byId('commit').onclick = () => drop('commit', 'Commit', 'The shown state becomes the base and the live state.');
byId('revert').onclick = () => drop('revert', 'Revert', 'The live state goes back to the base.');
byId('reset').onclick = () => drop('reset', 'Reset', 'The live state goes back to the one that the store started with.');
byId('export').onclick = () => download('export', 'history.json');
byId('export-actions').onclick = () => download('export-actions', 'actions.json');
byId('import').onclick = () => byId('file').click();
byId('file').onchange = async ({ target }) => {
  const [file] = target.files;
  if (file?.size > MAX_FILE_BYTES) showError('The page imports files of up to 128 MiB. Use TimeTravel.importFrom for this one.');
  else if (file) await drop('import', 'Import', `${file.name} replaces the history and the live state.`, { name: file.name }, file);
  target.value = '';
};

const { dataset } = document.documentElement;
if (localStorage.theme) dataset.theme = localStorage.theme;
byId('theme').onclick = () => {
  const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  localStorage.theme = dataset.theme = isDark ? 'light' : 'dark';
};

// Two loops, so that the list stays live while a large state is being serialized.
poll(updateHistory, showOffline);
poll(updateDetails, showDetailsFailure);
