// The selector graph, coloured by what the chosen action did, and the same in words.
import { counted, duration, emptyNote, html, number, svg } from './dom.js';

const BOX = { width: 164, height: 58 };
const GAP = { x: 36, y: 14 };
const SMALLEST_SCALE = 0.85;
const LONGEST_LABEL = 18;

const OUTCOMES = {
  emitted: ['good', 'emitted'],
  changed: ['changed', 'changed'],
  ran: ['warn', 'same result'],
  failed: ['bad', 'failed'],
};

const outcomeOf = (step) => (step.failure ? 'failed' : step.emitted ? 'emitted' : step.changed ? 'changed' : 'ran');

const pill = (outcome, text = OUTCOMES[outcome][1]) => html('span', { class: `pill ${OUTCOMES[outcome][0]}` }, text);

export function drawSelectors(graph, entry) {
  const { selectors, steps } = tidied(graph.selectors, entry.steps);
  if (graph.total === 0 && !steps?.length) {
    return [emptyNote('No selector is subscribed', 'Each store.select(…) that has a subscriber appears here, with its inputs.')];
  }
  const legend = html('p', { class: 'legend' },
    Object.keys(OUTCOMES).map((outcome) => pill(outcome)), html('span', { class: 'pill' }, 'did not run'),
    html('span', { class: 'faint' }, graph.total > graph.selectors.length
      ? `The first ${graph.selectors.length} of ${number(graph.total)} selectors.` : 'Figures count from when the inspector started.'));
  return [legend, html('div', { class: 'graph' }, selectors.length > 0 && drawGraph(selectors, steps ?? [])),
    drawSteps(selectors, steps, entry.batch)];
}

/**
 * Each method reference to one part of the state is a function of its own; they become one. A table that only hands on
 * another selector's, as `over` adds, becomes part of that one. Other equal labels are numbered.
 */
function tidied(all, allSteps) {
  const withLabel = new Map();
  const keptFor = new Map();
  const selectors = [];
  for (const selector of all) {
    const inputs = selector.inputs.map((id) => keptFor.get(id) ?? id);
    const table = selector.label === 'entities' ? selectors.find(({ id }) => id === inputs[0]) : undefined;
    const name = table?.label.startsWith('state.') ? `${table.label.slice('state.'.length)} table` : selector.label;
    const earlier = withLabel.get(name) ?? [];
    const isOfState = name !== selector.label || (inputs.length === 0 && name.startsWith('state'));
    const kept = isOfState ? earlier[0] : table?.inputs.length && table;
    if (kept) {
      keptFor.set(selector.id, kept.id);
      kept.streams += selector.streams;
      kept.nanos += selector.nanos;
      continue;
    }
    selectors.push({ ...selector, label: earlier.length ? `${name} ${earlier.length + 1}` : name, inputs });
    withLabel.set(name, [...earlier, selectors.at(-1)]);
  }
  const steps = new Map();
  for (const step of allSteps ?? []) {
    const id = keptFor.get(step.id) ?? step.id;
    const causes = [...new Set(step.causes.map((cause) => keptFor.get(cause) ?? cause))];
    const first = steps.get(id);
    steps.set(id, first
      ? { ...first, emitted: first.emitted + step.emitted, failure: first.failure ?? step.failure }
      : { ...step, id, causes });
  }
  return { selectors, steps: allSteps && [...steps.values()] };
}

/** Each selector stands right of its inputs, and as level with them as its column allows. */
function layOut(selectors) {
  const places = new Map();
  const columns = [];
  for (const selector of selectors) {
    const column = Math.max(-1, ...selector.inputs.map((id) => places.get(id).column)) + 1;
    places.set(selector.id, { id: selector.id, column, row: 0 });
    (columns[column] ??= []).push(selector);
  }
  const level = ({ inputs }) => inputs.reduce((sum, id) => sum + places.get(id).row, 0) / Math.max(1, inputs.length);
  const crossed = new Set();
  columns.forEach((members, column) => {
    let row = -1;
    for (const selector of members.sort((a, b) => level(a) - level(b))) {
      row = Math.max(row + 1, Math.floor(level(selector)));
      while (crossed.has(`${column} ${row}`)) row++;
      const place = Object.assign(places.get(selector.id), { row });
      // An edge that skips columns runs along its source's row, which must stay free.
      const reach = Math.max(...selectors.filter((other) => other.inputs.includes(selector.id)).map(({ id }) => places.get(id).column));
      for (let between = column + 1; between < reach; between++) crossed.add(`${between} ${row}`);
      place.x = 1 + column * (BOX.width + GAP.x);
      place.y = 1 + row * (BOX.height + GAP.y);
    }
  });
  return places;
}

function drawGraph(selectors, steps) {
  const places = layOut(selectors);
  const stepOf = new Map(steps.map((step) => [step.id, step]));
  const width = Math.max(...[...places.values()].map(({ x }) => x)) + BOX.width + 1;
  const height = Math.max(...[...places.values()].map(({ y }) => y)) + BOX.height + 1;
  const edges = selectors.flatMap(({ id, inputs }) => inputs.map((input, index) =>
    drawEdge(places.get(input), places.get(id), (index + 1) / (inputs.length + 1), stepOf.get(id)?.causes.includes(input))));
  const graph = svg('svg', { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': 'The selector graph' },
    edges, selectors.map((selector) => drawBox(selector, places.get(selector.id), stepOf.get(selector.id))));
  graph.onpointermove = ({ target }) => {
    const id = target.closest('g')?.dataset.id;
    edges.forEach((edge) => edge.classList.toggle('near', edge.dataset.ends.split(' ').includes(id)));
  };
  graph.style.maxWidth = `${width}px`;
  graph.style.minWidth = `${width * SMALLEST_SCALE}px`;
  return graph;
}

/** Inputs arrive in their order, from the top. So a join shows which side is its left, and a self-join has two edges. */
function drawEdge(from, to, arrival, isCause) {
  const [y1, y2] = [from.y + BOX.height / 2, to.y + BOX.height * arrival];
  const middle = to.x - GAP.x / 2;
  return svg('path', {
    class: isCause ? 'cause' : '',
    'data-ends': `${from.id} ${to.id}`,
    d: `M${from.x + BOX.width} ${y1} H${to.x - GAP.x} C${middle} ${y1} ${middle} ${y2} ${to.x} ${y2}`,
  });
}

const SHORT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

const brief = (count, noun) => (count < 10_000 ? counted(count, noun) : `${SHORT.format(count)} ${noun}s`);

function drawBox({ label, inputs, nodes, streams, runs, hits, nanos }, { id, x, y }, step) {
  const name = nodes > 1 ? `${label} ×${number(nodes)}` : label;
  const work = inputs.length ? `${brief(runs, 'run')} · ${brief(hits, 'hit')}` : brief(runs, 'read');
  return svg('g', { transform: `translate(${x} ${y})`, class: step ? outcomeOf(step) : '', 'data-id': id, 'data-label': label },
    svg('title', {}, `${name}\n${counted(runs, inputs.length ? 'recomputation' : 'read')}, ${counted(hits, 'hit')}`),
    svg('rect', { ...BOX, rx: 7 }),
    svg('text', { x: 10, y: 19, class: 'label' }, name.length > LONGEST_LABEL ? `${name.slice(0, LONGEST_LABEL - 1)}…` : name),
    svg('text', { x: 10, y: 35 }, work),
    svg('text', { x: 10, y: 49 }, duration(nanos) + (streams ? ` · ${brief(streams, 'stream')}` : '')));
}

function drawSteps(selectors, steps, batch) {
  if (!steps) return emptyNote('Not traced', 'Selectors are traced only as the store dispatches an action, and only while an inspector runs.');
  if (steps.length === 0) return emptyNote('No selector ran', 'The action changed nothing that a selector reads in the shown state.');
  const labels = new Map([...steps, ...selectors].map(({ id, label }) => [id, label]));
  const line = (tag, cells) => html('tr', {}, cells.map((cell) => html(tag, {}, cell)));
  return html('table', {},
    line('th', [batch > 1 ? `Ran when this batch of ${number(batch)} was dispatched` : 'Ran when it was dispatched', 'Because of', 'Outcome', 'Time']),
    steps.map((step) => line('td', [
      labels.get(step.id) + (step.runs > 1 ? ` ×${number(step.runs)}` : ''),
      step.causes.map((id) => labels.get(id)).join(', ') || 'the new state',
      [step.emitted > 1 ? pill('emitted', `emitted to ${number(step.emitted)} streams`) : pill(outcomeOf(step)),
        step.failure && ` ${step.failure}`],
      duration(step.nanos),
    ])));
}
