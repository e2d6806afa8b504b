// The dispatch box: a form for each action that the type allows, and one for a literal.
import { get } from './api.js';
import { travel } from './choice.js';
import { byId, html, setText } from './dom.js';
import { showError } from './notice.js';

const LITERAL = { type: 'A literal…', fields: [{ name: 'literal', javaType: 'JSON or JavaScript', sample: "{ type: '' }" }] };

const form = byId('dispatcher');
const menu = byId('kind');
let kinds;

async function toggleDispatcher() {
  if (!kinds) {
    try {
      kinds = [...await get('actions'), LITERAL];
    } catch (failure) {
      return showError(failure.message);
    }
    menu.replaceChildren(...kinds.map(({ type }) => html('option', {}, type)));
    showFields();
  }
  showForm(form.hidden);
}

export function showForm(open) {
  form.hidden = !open;
  byId('compose').setAttribute('aria-expanded', open);
  showProblem('');
  if (open) menu.focus();
}

function showProblem(message) {
  setText(byId('form-error'), message);
  byId('form-error').hidden = !message;
}

function showFields() {
  showProblem('');
  byId('fields').replaceChildren(...kinds[menu.selectedIndex].fields.map((field) =>
    html('label', {}, html('span', {}, field.name, ' ', html('span', { class: 'faint' }, field.javaType)), controlFor(field))));
}

/** A choice is a literal, and is shown without its quotes. */
function controlFor({ sample, choices }) {
  return choices
    ? html('select', {}, choices.map((literal) => html('option', { value: literal }, literal === 'null' ? '(none)' : literal.replace(/^"|"$/g, ''))))
    : html('input', { value: sample, spellcheck: false, autocomplete: 'off' });
}

/** Values other than text go as they were typed, so that a long number keeps its digits. */
function dispatch() {
  const kind = kinds[menu.selectedIndex];
  const values = [...byId('fields').querySelectorAll('input, select')].map((control) => control.value);
  showProblem('');
  if (kind === LITERAL) return travel('dispatch', {}, values[0], showProblem);
  const args = kind.fields.map(({ isText, choices }, i) => (isText && !choices ? JSON.stringify(values[i]) : values[i]));
  return travel('dispatch-choice', {}, JSON.stringify({ name: kind.type, args }), showProblem);
}

menu.onchange = showFields;
byId('compose').onclick = toggleDispatcher;
form.onsubmit = (event) => {
  event.preventDefault();
  dispatch();
};
