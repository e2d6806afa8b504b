// The selector graph, coloured by what the chosen action did, and the same in words.
import { refresh } from './api.js';
import { byId, counted, duration, emptyNote, faint, html, number, pill, row, svg } from './dom.js';
import { BOX, GAP, layOut } from './layout.js';

const LONGEST_LABEL = 19;
const ZOOM_STEP = 1.25;
const SMALLEST_BY_ITSELF = 0.7;

const OUTCOMES = {
  emitted: ['good', 'emitted'],
  changed: ['changed', 'changed'],
  ran: ['warn', 'same result'],
  failed: ['bad', 'failed'],
};

/** A scale, or 'fit', or null until the user has zoomed. */
let zoom = null;
let scale = 1;
let wasFitted = false;

const outcomeOf = (step) => (step.failure ? 'failed' : step.emitted ? 'emitted' : step.changed ? 'changed' : 'ran');

const outcome = (name, text = OUTCOMES[name][1]) => pill(OUTCOMES[name][0], text);

/** Changes whenever the graph must be drawn again. */
export const graphVersion = () => [zoom, byId('only-ran').checked, byId('panel').clientWidth, byId('panel').clientHeight];

export function drawSelectors(graph, entry, outputs) {
  const withOutputs = entry.steps?.map((step) => ({ ...step, outputs: outputs[step.id] ?? [] }));
  const { selectors, steps } = tidied(graph.selectors, withOutputs);
  if (graph.total === 0 && !steps?.length) {
    return [emptyNote('No selector is subscribed', 'Each store.select(…) that has a subscriber appears here, with its inputs.')];
  }
  const drawn = byId('only-ran').checked && steps ? thatRan(selectors, steps) : selectors;
  return [
    html('div', { class: zoom === null ? 'graph' : 'graph zoomed' }, drawn.length > 0 && drawGraph(drawn, steps ?? [])),
    graph.total > graph.selectors.length && html('p', { class: 'faint' }, `The first ${graph.selectors.length} of ${number(graph.total)} selectors.`),
    drawSteps(selectors, steps, entry),
  ];
}

function thatRan(selectors, steps) {
  const ids = new Set(steps.map(({ id }) => id));
  return selectors.filter(({ id }) => ids.has(id))
    .map((selector) => ({ ...selector, isSource: selector.inputs.length === 0, inputs: selector.inputs.filter((id) => ids.has(id)) }));
}

/**
 * Each method reference to one part of the state is a function of its own; they become one. A table that only hands on
 * another selector's, as `over` adds, becomes part of that one. Equal labels from one line are numbered.
 */
export function tidied(all, allSteps) {
  const withLabel = new Map();
  const keptFor = new Map();
  const selectors = [];
  for (const selector of all) {
    const inputs = selector.inputs.map((id) => keptFor.get(id) ?? id);
    const table = selector.label === 'entities' ? selectors.find(({ id }) => id === inputs[0]) : undefined;
    const name = table?.label.startsWith('state.') ? `${table.label.slice('state.'.length)} table` : selector.label;
    const isOfState = name !== selector.label || (inputs.length === 0 && name.startsWith('state'));
    const place = isOfState ? null : selector.place;
    const earlier = withLabel.get(`${name} ${place}`) ?? [];
    const kept = isOfState ? earlier[0] : table?.inputs.length && table;
    if (kept) {
      keptFor.set(selector.id, kept.id);
      kept.streams += selector.streams;
      kept.nanos += selector.nanos;
      kept.longest += selector.longest;
      kept.failure ??= selector.failure;
      continue;
    }
    selectors.push({ ...selector, label: earlier.length ? `${name} ${earlier.length + 1}` : name, place, inputs });
    withLabel.set(`${name} ${place}`, [...earlier, selectors.at(-1)]);
  }
  const steps = new Map();
  for (const step of allSteps ?? []) {
    const id = keptFor.get(step.id) ?? step.id;
    const causes = [...new Set(step.causes.map((cause) => keptFor.get(cause) ?? cause))];
    const first = steps.get(id);
    steps.set(id, first
      ? { ...first, emitted: first.emitted + step.emitted, failure: first.failure ?? step.failure, outputs: first.outputs.length ? first.outputs : step.outputs }
      : { ...step, id, causes });
  }
  return { selectors, steps: allSteps && [...steps.values()] };
}

function drawGraph(selectors, steps) {
  const room = { width: byId('panel').clientWidth - 30, height: byId('panel').clientHeight - 22 };
  const { places, width, height, fit } = layOut(selectors, room, wasFitted ? Infinity : room.width / SMALLEST_BY_ITSELF);
  const stepOf = new Map(steps.map((step) => [step.id, step]));
  const edges = selectors.flatMap(({ id, inputs }) => inputs.map((input, index) =>
    drawEdge(places.get(input), places.get(id), (index + 1) / (inputs.length + 1), stepOf.get(id)?.causes.includes(input))));
  const fitAboveTheSteps = Math.min(fit, (room.height + 22) * 0.6 / (height + 22));
  scale = zoom === 'fit' ? fit : zoom ?? Math.max(SMALLEST_BY_ITSELF, fitAboveTheSteps);
  const size = { width: Math.floor(width * scale), height: Math.floor(height * scale) };
  return svg('svg', { viewBox: `0 0 ${width} ${height}`, ...size, role: 'img', 'aria-label': 'The selector graph' },
    edges, selectors.map((selector) => drawBox(selector, places.get(selector.id), stepOf.get(selector.id))));
}

/** Inputs arrive in their order, from the top. So a join shows which side is its left, and a self-join has two edges. */
function drawEdge(from, to, arrival, isCause) {
  const bend = (x, y1, y2) => `H${x - GAP.x} C${x - GAP.x / 2} ${y1} ${x - GAP.x / 2} ${y2} ${x} ${y2}`;
  const [start, above, end] = [from.y + BOX.height / 2, to.y - GAP.y / 2, to.y + BOX.height * arrival];
  // The way to a box of a fan leads over those that stand before it.
  const way = to.entrance < to.x ? `${bend(to.entrance, start, above)} ${bend(to.x, above, end)}` : bend(to.x, start, end);
  return svg('path', { class: isCause ? 'cause' : '', 'data-ends': `${from.id} ${to.id}`, d: `M${from.x + BOX.width} ${start} ${way}` });
}

const SHORT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

const brief = (count, noun) => (count < 10_000 ? counted(count, noun) : `${SHORT.format(count)} ${noun}s`);

const cut = (text, length) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);

function drawBox({ label, place, inputs, isSource = inputs.length === 0, nodes, streams, runs, hits, nanos, failure }, { id, x, y }, step) {
  const name = nodes > 1 ? `${label} ×${number(nodes)}` : label;
  const work = isSource ? brief(runs, 'read') : `${brief(runs, 'run')} · ${brief(hits, 'hit')}`;
  const hasEnded = nodes === 0;
  const look = step ? outcomeOf(step) : hasEnded && failure ? 'failed ended' : hasEnded ? 'ended' : '';
  const facts = [name, place, `${work} in ${duration(nanos)}`, counted(streams, 'stream'), failure && `Failed: ${failure}`];
  return svg('g', { transform: `translate(${x} ${y})`, class: look, 'data-id': id, 'data-label': label },
    svg('title', {}, facts.filter(Boolean).join('\n')),
    svg('rect', { ...BOX, rx: 7 }),
    svg('text', { x: 10, y: 19, class: 'label' }, cut(name, LONGEST_LABEL)),
    svg('text', { x: 10, y: 35 }, hasEnded ? (failure ? 'failed, and ended' : 'ended') : work),
    svg('text', { x: 10, y: 49 }, place ? cut(place, LONGEST_LABEL + 6) : streams ? brief(streams, 'stream') : ''));
}

function drawSteps(selectors, steps, { batch, reducerNanos, hasDiff }) {
  if (!steps) {
    return emptyNote('Not traced', hasDiff
      ? 'An action is traced as it is dispatched, while an inspector runs. Of a burst of one type, about one a millisecond is.'
      : 'No selector ran for this row.');
  }
  if (steps.length === 0) return emptyNote('No selector ran', 'The action changed nothing that a selector reads in the shown state.');
  const known = new Map([...steps, ...selectors].map((selector) => [selector.id, selector]));
  return html('table', { class: 'steps' },
    row('th', [batch > 1 ? `Ran for this batch of ${number(batch)}` : 'Ran', 'Because of', 'Outcome', 'Time']),
    row('td', ['The reducer', 'the action', '', duration(reducerNanos)]),
    steps.map((step) => row('td', [
      [known.get(step.id).label + (step.runs > 1 ? ` ×${number(step.runs)}` : ''), known.get(step.id).place && faint(` ${known.get(step.id).place}`)],
      step.causes.map((id) => known.get(id)?.label).filter(Boolean).join(', ') || 'the new state',
      [step.emitted > 1 ? outcome('emitted', `emitted to ${number(step.emitted)} streams`) : outcome(outcomeOf(step)),
        step.failure && ` ${step.failure}`, ...step.outputs.map(drawOutput)],
      duration(step.nanos),
    ])));
}

function drawOutput({ key, value, hidden }) {
  if (hidden) return html('span', { class: 'output faint' }, '[redacted]: it reads a part of the state that has a redacted field. A lens can read a narrower one');
  return html('span', { class: 'output' }, key !== null && html('span', { class: 'name' }, `key ${key}${value === null ? '' : ': '}`), value);
}

function setZoom(next) {
  zoom = next;
  wasFitted ||= next === 'fit';
  refresh();
}

byId('zoom-in').onclick = () => setZoom(scale = Math.min(2, scale * ZOOM_STEP));
byId('zoom-out').onclick = () => setZoom(scale = Math.max(0.1, scale / ZOOM_STEP));
byId('zoom-fit').onclick = () => setZoom('fit');
byId('only-ran').onchange = refresh;
byId('legend').append(...Object.keys(OUTCOMES).map((name) => outcome(name)));
byId('panel').addEventListener('pointermove', ({ target }) => {
  const id = target.closest('g')?.dataset.id;
  byId('panel').querySelectorAll('[data-ends]').forEach((edge) => edge.classList.toggle('near', edge.dataset.ends.split(' ').includes(id)));
});
