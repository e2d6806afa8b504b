// Each effect's runs, on one timeline that ends now.
import { duration, emptyNote, faint, html, link, number, pill, row, svg } from './dom.js';
import { STATUS_TONES } from './story.js';

const WIDTH = 1000;
const THINNEST = 8;
const SHORTEST_SPAN_NANOS = 1e9;

export function drawEffects(effects) {
  if (effects.length === 0) return [emptyNote('The store has no effects', 'Each run of an effect appears here, from when it waits until it ends.')];
  const span = Math.max(SHORTEST_SPAN_NANOS, ...effects.filter(({ general }) => !general).flatMap(({ runs }) => runs.map(({ seen }) => seen)));
  const axis = html('span', { class: 'axis' }, html('span', {}, `${duration(span)} ago`), html('span', {}, 'now'));
  const busy = ({ running, waiting, general }) => Number(waiting > 0 || (running > 0 && !general));
  return [html('table', { class: 'effects' },
    row('th', ['For the action', 'Status', axis, 'Time']),
    effects.toSorted((a, b) => busy(b) - busy(a)).map((effect) => [drawHeading(effect), ...effect.runs.map((run) => drawRun(run, effect, span))]))];
}

function drawHeading({ name, general, removed, ...counts }) {
  const figures = ['running', 'waiting', 'failed', 'unhandled']
    .filter((status) => counts[status] > 0 && !(general && status === 'running'))
    .map((status) => pill(STATUS_TONES[status], `${number(counts[status])} ${status}`));
  const remark = removed ? 'removed' : general ? `a general effect, ${counts.running ? 'listening' : 'ended'}` : figures.length === 0 && 'idle';
  return html('tr', { class: 'effect' }, html('td', { colspan: 4 }, html('strong', {}, name), figures, remark && faint(remark)));
}

/** Its times say how long ago. */
function drawRun({ cause, type, payload, status, seen, started, ended, failure }, effect, span) {
  const end = ended ?? 0;
  const bar = (look, from, to) => {
    const left = Math.min(WIDTH - THINNEST, Math.max(0, WIDTH * (1 - from / span)));
    return svg('rect', { class: look, x: left.toFixed(0), width: Math.max(THINNEST, WIDTH * (1 - to / span) - left).toFixed(0), height: 12 });
  };
  const waited = seen - (started ?? end);
  const times = [(waited >= 1e6 || status === 'waiting') && `waited ${duration(waited)}`, started !== null && `ran ${duration(started - end)}`];
  return row('td', [
    [cause ? link(cause) : type ?? faint(effect.general ? 'any' : 'none'), payload && html('span', { class: 'payload' }, ` ${payload}`), failure && html('span', { class: 'reason' }, failure)],
    pill(STATUS_TONES[status], status),
    svg('svg', { class: 'bars', viewBox: `0 0 ${WIDTH} 12`, preserveAspectRatio: 'none', 'aria-hidden': true },
      svg('rect', { class: 'track', width: WIDTH, height: 12 }),
      bar('waiting', seen, started ?? end),
      status !== 'waiting' && bar(status, started ?? end, end)),
    times.filter(Boolean).join(', '),
  ], { class: 'run' });
}
