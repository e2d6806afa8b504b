// Text reaches the page only as text nodes. The content security policy makes sure: it refuses every HTML sink.

export const byId = (id) => document.getElementById(id);

export function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function fill(element, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children.flat().filter(Boolean));
  return element;
}

/** Leaves equal text alone, so that a selection survives and a screen reader stays quiet. */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export const emptyNote = (title, text) => html('div', { class: 'empty' }, html('strong', {}, title), text);

export const number = (value) => value.toLocaleString('en-US');

export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;

const CLOCK = new Intl.DateTimeFormat('en-GB', {
  hour: '2-digit', minute: '2-digit', second: '2-digit', fractionalSecondDigits: 3,
});

export const clock = (millis) => (Math.abs(millis) <= 8.64e15 ? CLOCK.format(millis) : '');

export function duration(nanos) {
  const [unit, size] = [['s', 1e9], ['ms', 1e6], ['µs', 1e3]].find(([, least]) => nanos >= least) ?? ['ns', 1];
  return `${number(Number((nanos / size).toPrecision(3)))} ${unit}`;
}
