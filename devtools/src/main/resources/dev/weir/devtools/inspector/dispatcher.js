// The dispatch box: a form for each action that the type allows, and one for a literal.
import { get, showError } from './api.js';
import { travel } from './choice.js';
import { byId, html } from './dom.js';

const LITERAL = { type: 'A literal…', fields: [{ name: 'literal', javaType: 'JSON or JavaScript', sample: "{ type: '' }" }] };

const form = byId('dispatcher');
const menu = byId('kind');
let kinds;

export async function toggleDispatcher() {
  if (!kinds) {
    try {
      kinds = [...await get('actions'), LITERAL];
    } catch (failure) {
      return showError(failure.message);
    }
    menu.replaceChildren(...kinds.map(({ type }) => html('option', {}, type)));
    showFields();
  }
  form.hidden = !form.hidden;
  byId('compose').setAttribute('aria-expanded', !form.hidden);
  if (!form.hidden) menu.focus();
}

function showFields() {
  byId('fields').replaceChildren(...kinds[menu.selectedIndex].fields.map(({ name, javaType, sample }) =>
    html('label', {}, html('span', {}, name, ' ', html('span', { class: 'faint' }, javaType)),
      html('input', { value: sample, spellcheck: false, autocomplete: 'off' }))));
}

/** Values other than text go as they were typed, so that a long number keeps its digits. */
function dispatch() {
  const kind = kinds[menu.selectedIndex];
  const values = [...byId('fields').querySelectorAll('input')].map((input) => input.value);
  if (kind === LITERAL) return travel('dispatch', {}, values[0]);
  const args = kind.fields.map(({ isText }, i) => (isText ? JSON.stringify(values[i]) : values[i]));
  return travel('dispatch-choice', {}, JSON.stringify({ name: kind.type, args }));
}

menu.onchange = showFields;
byId('compose').onclick = toggleDispatcher;
form.onsubmit = (event) => {
  event.preventDefault();
  dispatch();
};
