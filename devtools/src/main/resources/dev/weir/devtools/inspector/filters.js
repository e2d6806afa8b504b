// What narrows the list or holds it still: the typed filter, hidden types, failures only, a pinned path, and Hold.
import { addressOf, command, context, refresh } from './api.js';
import { byId, counted, faint, html, isPressed, morph, number, setText } from './dom.js';

const filter = byId('filter');
const onlyFailed = byId('only-failed');
const hidden = new Set();
let pinned = '';

export const wantedFilters = () => ({ filter: filter.value, hide: [...hidden], failed: isPressed(onlyFailed) ? 'yes' : '', pin: pinned });

export const isFiltered = () => Boolean(filter.value || hidden.size || isPressed(onlyFailed) || pinned);

export function clearFilters() {
  filter.value = '';
  hidden.clear();
  onlyFailed.setAttribute('aria-pressed', false);
  pin('');
}

export function pin(path) {
  pinned = path;
  byId('unpin').hidden = !path;
  byId('unpin').title = `Only the actions that changed ${path} are listed. Click to list all.`;
  setText(byId('unpin'), `✕ Changed ${path.replace(/^.+(\/[^/]*\/[^/]*)$/, '…$1')}`);
  refresh();
}

export function showTypes(open) {
  byId('types').hidden = !open;
  byId('show-types').setAttribute('aria-expanded', open);
}

export function showFilters({ actions, lines, listed, matching, failures, limit, types, held }, wanted) {
  if (!held && wanted.held && wanted.held === context.held) context.held = '';
  byId('hold').setAttribute('aria-pressed', Boolean(context.held));
  const total = isFiltered() ? `${number(matching)} of ${counted(lines, 'row')}` : counted(listed, 'action');
  setText(byId('count'), held ? `${total}, held` : total);
  byId('count').title = `The newest ${number(limit)} are kept, and there are ${number(actions)} now`;
  onlyFailed.hidden = failures === 0 && !isPressed(onlyFailed);
  setText(onlyFailed, `${number(failures)} failed`);
  setText(byId('show-types'), hidden.size ? `Types (${hidden.size} hidden)` : 'Types');

  const counts = new Map([...[...hidden].map((type) => [type, 0]), ...types]);
  morph(byId('types'), [...counts.keys()].sort().map((type) =>
    html('label', {}, html('input', { type: 'checkbox', value: type }), type, faint(number(counts.get(type))))));
  byId('types').querySelectorAll('input').forEach((box) => { box.checked = !hidden.has(box.value); });
}

filter.oninput = refresh;
byId('unpin').onclick = () => pin('');
byId('show-types').onclick = () => showTypes(byId('types').hidden);
byId('types').onchange = ({ target }) => {
  hidden[target.checked ? 'delete' : 'add'](target.value);
  refresh();
};
onlyFailed.onclick = () => {
  onlyFailed.setAttribute('aria-pressed', !isPressed(onlyFailed));
  refresh();
};
byId('hold').onclick = async () => {
  const { held } = context;
  context.held = '';
  const answer = await command(held ? 'release' : 'hold', { held });
  context.held = answer?.held ?? '';
  refresh();
};
window.addEventListener('pagehide', () => context.held && fetch(addressOf('release', {}), { method: 'POST', keepalive: true }));
