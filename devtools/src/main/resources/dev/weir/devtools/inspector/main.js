// The toolbar and the status, and the two loops that keep the page up to date.
import { command, download, get, poll, showError } from './api.js';
import { travel } from './choice.js';
import { showDetailsFailure, updateDetails } from './details.js';
import { byId, setText } from './dom.js';
import { showRows, wantedRows } from './list.js';
import { showPosition } from './player.js';
import './dispatcher.js';
import './keys.js';

const PATIENCE_MILLIS = 5000;
const MAX_FILE_BYTES = 128 * 2 ** 20;

async function updateHistory() {
  const history = await get('history', wantedRows(), { signal: AbortSignal.timeout(PATIENCE_MILLIS) });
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
  showRows(history);
  showPosition(history);
}

function showOffline(failure) {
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

for (const name of ['pause', 'lock']) {
  byId(name).onclick = () => command(byId(name).getAttribute('aria-pressed') === 'true' ? `un${name}` : name);
}
for (const name of ['sweep', 'commit', 'revert', 'reset']) {
  byId(name).onclick = () => travel(name);
}
byId('export').onclick = () => download('export', 'history.json');
byId('export-actions').onclick = () => download('export-actions', 'actions.json');
byId('import').onclick = () => byId('file').click();
byId('file').onchange = async ({ target }) => {
  const [file] = target.files;
  if (file?.size > MAX_FILE_BYTES) showError('The page imports files of up to 128 MiB. Use TimeTravel.importFrom for this one.');
  else if (file) await travel('import', { name: file.name }, file);
  target.value = '';
};
byId('toast').lastChild.onclick = () => showError('');

const { dataset } = document.documentElement;
if (localStorage.theme) dataset.theme = localStorage.theme;
byId('theme').onclick = () => {
  const isDark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  localStorage.theme = dataset.theme = isDark ? 'light' : 'dark';
};

// Two loops, so that the list stays live while a large state is being serialized.
poll(updateHistory, showOffline);
poll(updateDetails, showDetailsFailure);
