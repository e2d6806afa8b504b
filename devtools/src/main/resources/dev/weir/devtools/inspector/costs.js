// The selectors and the reducer, dearest first.
import { duration, emptyNote, faint, html, number, pill, row, svg } from './dom.js';
import { tidied } from './graph.js';

export function drawCosts(totals) {
  const all = [
    ...totals.reducers.map((cost) => ({ ...cost, label: `Reducer for ${cost.type}` })),
    ...tidied(totals.selectors).selectors,
  ].filter(({ runs }) => runs > 0).sort((a, b) => b.nanos - a.nanos);
  if (all.length === 0) return [emptyNote('Nothing has run yet', 'Use the application, and the time of each selector and of the reducer appears here.')];
  const bar = (nanos) => svg('svg', { class: 'bars', viewBox: '0 0 1000 12', preserveAspectRatio: 'none', 'aria-hidden': true },
    svg('rect', { class: 'cost', width: Math.ceil(1000 * nanos / Math.max(1, all[0].nanos)), height: 12 }));
  return [
    html('table', { class: 'costs' },
      row('th', ['Selector or reducer', '', 'Total', 'Runs', 'Each', 'Longest', 'Hits']),
      all.map(({ label, place, nodes, failure, nanos, runs, longest, hits }) => row('td', [
        [nodes > 1 ? `${label} ×${number(nodes)}` : label, place && faint(` ${place}`), failure && ' ', failure && pill('bad', 'failed')],
        bar(nanos), duration(nanos), number(runs), duration(nanos / runs), duration(longest), hits === undefined ? '' : number(hits),
      ]))),
    html('p', { class: 'note' }, 'Since the inspector started. Of a burst of one type of action, about one a millisecond is measured.'),
  ];
}
