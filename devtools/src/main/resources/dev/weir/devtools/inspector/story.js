// What an action failed with, who dispatched it, and what it led to.
import { html, link, number, pill } from './dom.js';

export const STATUS_TONES = {
  waiting: 'warn', running: 'changed', completed: 'good', failed: 'bad', unhandled: 'bad', cancelled: '', ignored: '',
};

export const drawStory = (entry) => [...entry.failures.map(drawFailure), entry.hasAction && drawOrigin(entry.origin), drawConsequences(entry)];

export function drawFailure({ heading, message, line, stack }) {
  return html('div', { class: 'failure' },
    heading && html('strong', {}, heading),
    html('div', { class: 'message' }, message),
    drawStack(stack, line ? ['Thrown at ', html('code', {}, line)] : 'Stack'));
}

const drawStack = (frames, summary) => html('details', {}, html('summary', {}, summary),
  html('div', { class: 'stack' }, frames.map(({ text, own }) => html('div', { class: own ? 'own' : undefined }, text))));

function drawOrigin(origin) {
  if (!origin) {
    return html('div', { class: 'origin faint' }, 'Its origin is not known: it came in a burst, from a file, or before the inspector started.');
  }
  const { thread, line, stack, effect, general, cause } = origin;
  if (!effect) {
    return html('div', { class: 'origin' },
      drawStack(stack, ['Dispatched ', line && 'by ', line && html('code', {}, line), ' on the thread ', html('code', {}, thread)]));
  }
  const reason = cause ? [', for ', link(cause)] : general && ', a general effect, which does not say for which action';
  return html('div', { class: 'origin' }, 'Emitted by the effect ', html('strong', {}, effect), reason, html('span', { class: 'faint' }, ` on the thread ${thread}`));
}

function drawConsequences({ runs = [], led = [], emitted = 0 }) {
  if (runs.length + led.length === 0) return null;
  return html('div', { class: 'consequences' },
    runs.length > 0 && 'Its effects: ',
    runs.map(({ effect, status }) => [html('strong', {}, effect), pill(STATUS_TONES[status], status)]),
    led.length > 0 && 'It led to ',
    led.map((action) => [link(action), ' ']),
    emitted > led.length && `and ${number(emitted - led.length)} more`);
}
