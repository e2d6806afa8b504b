// The request caches: what each request has, why it is stale, and the buttons that invalidate and refetch it.
import { command } from './api.js';
import { byId, counted, duration, emptyNote, faint, html, number, pill, row } from './dom.js';
import { drawFailure } from './story.js';

const STATUSES = { loading: ['changed', 'fetching'], data: ['good', 'fresh'], failure: ['bad', 'failed'] };

const STALENESS = {
  invalidated: 'it was invalidated',
  incomplete: 'one of its entities is gone',
  in_doubt: 'one of its entities is in doubt',
  expired: 'it is past its maxAge',
};

export function drawRequests({ caches, requests, total }) {
  if (caches === 0) return [emptyNote('No request cache is shown', 'Add yours with RequestsTab.add(inspector, cache).')];
  if (total === 0) return [emptyNote('No request is listed', 'Those that are watched, under way, answered or have failed appear here.')];
  return [
    html('table', { class: 'requests' }, row('th', ['Request', 'Status', 'Age', 'Watchers', 'Pending edits', '']), requests.map(drawRequest)),
    requests.length > 0 && total > requests.length && html('p', { class: 'note' }, `${number(requests.length)} of ${counted(total, 'request')}. Filter to find another, as in ${requests.at(-1).query}:42.`),
  ];
}

function drawRequest({ id, query, parameter, partition, tags, status, stale, age, watchers, pendingEdits, canRefetch, failure }) {
  const button = (name, route, isEnabled) => html('button', { 'data-route': route, 'data-request': id, disabled: isEnabled ? undefined : '' }, name);
  return row('td', [
    [html('strong', {}, query), ' ', html('code', {}, parameter), partition && html('div', { class: 'faint' }, `for ${partition}`),
      tags && html('div', { class: 'output faint' }, `tags: ${tags}`), failure && drawFailure(failure)],
    [stale && status === 'data' ? pill('warn', 'stale') : pill(...STATUSES[status]), stale && html('div', {}, faint(STALENESS[stale]))],
    age === null ? '' : age === 0 ? 'under 1 s' : duration(age * 1e9),
    number(watchers),
    pendingEdits > 0 ? pill('warn', number(pendingEdits)) : '0',
    html('span', { class: 'group' }, button('Invalidate', 'invalidate', true), button('Refetch', 'refetch', canRefetch)),
  ]);
}

byId('panel').addEventListener('click', ({ target }) => {
  const { route, request } = target.closest('[data-request]')?.dataset ?? {};
  if (route) command(route, { id: request });
});
