// Text reaches the page only as text nodes. The content security policy makes sure: it refuses every HTML sink.

export const byId = (id) => document.getElementById(id);

export function html(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function fill(element, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => value === undefined || element.setAttribute(name, value));
  element.append(...children.flat(2).filter(Boolean));
  return element;
}

/**
 * Makes the element's children like these, by changing those that it has. So a click, the focus, a selection and a
 * scroll position all survive a redraw.
 */
export function morph(parent, content) {
  const wanted = content.flat().filter(Boolean).map((node) => (node instanceof Node ? node : document.createTextNode(node)));
  wanted.forEach((next, index) => {
    const present = parent.childNodes[index];
    if (!present) parent.append(next);
    else if (present.nodeName !== next.nodeName) present.replaceWith(next);
    else if (next.nodeType === Node.TEXT_NODE) setText(present, next.data);
    else {
      // Only the user opens and closes a <details>.
      present.getAttributeNames().filter((name) => name !== 'open' && !next.hasAttribute(name)).forEach((name) => present.removeAttribute(name));
      [...next.attributes].filter(({ name, value }) => present.getAttribute(name) !== value).forEach(({ name, value }) => present.setAttribute(name, value));
      morph(present, [...next.childNodes]);
    }
  });
  while (parent.childNodes.length > wanted.length) parent.lastChild.remove();
}

/** Leaves equal text alone, so that a selection survives and a screen reader stays quiet. */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export const emptyNote = (title, text) => html('div', { class: 'empty' }, html('strong', {}, title), text);

export const pill = (tone, text) => html('span', { class: `pill ${tone}` }, text);

export const faint = (text) => html('span', { class: 'faint' }, text);

/** A button that chooses another row of the list. */
export const link = ({ id, type }) => html('button', { class: 'link', 'data-goto': id }, `${/^f/.test(id) ? '' : `#${id} `}${type}`);

export const row = (tag, cells, attributes = {}) => html('tr', attributes, cells.map((cell) => html(tag, {}, cell)));

export const isPressed = (button) => button.getAttribute('aria-pressed') === 'true';

export const number = (value) => value.toLocaleString('en-US');

export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;

const CLOCK = new Intl.DateTimeFormat('en-GB', {
  hour: '2-digit', minute: '2-digit', second: '2-digit', fractionalSecondDigits: 3,
});

export const clock = (millis) => (Math.abs(millis) <= 8.64e15 ? CLOCK.format(millis) : '');

export function duration(nanos) {
  const [unit, size] = [['h', 3600e9], ['min', 60e9], ['s', 1e9], ['ms', 1e6], ['µs', 1e3]].find(([, least]) => nanos >= least) ?? ['ns', 1];
  return `${number(Number((nanos / size).toPrecision(3)))} ${unit}`;
}
