// Talking to the server.
import { byId } from './dom.js';

export function showError(message) {
  byId('error').hidden = !message;
  byId('error-text').textContent = message;
}

export async function request(operation, path, options) {
  const response = await fetch(path, options).catch(() => {
    throw new Error(`${operation}: the server did not answer. Try again once the board is live.`);
  });
  if (!response.ok) {
    throw new Error((await response.text()) || `${operation}: the server answered ${response.status}. Try again.`);
  }
  return response;
}

/** Tells whether the action was saved. */
export async function post(action) {
  try {
    await request(action.type, '/api/actions', {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(action),
    });
    showError('');
    showStorage();
    return true;
  } catch (failure) {
    showError(failure.message);
    return false;
  }
}

export async function showStorage() {
  try {
    const files = await (await request('Storage', '/api/storage')).json();
    const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
    byId('storage').textContent = `${(bytes / 1000).toFixed(1)} kB on disk`;
  } catch {
    byId('storage').textContent = '';
  }
}

function newId() {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), part => part.toString(36)).join('-');
}

/** Makes the form post `actionFor(id, text)`, with a new id for each new text. */
export function attachAdder(form, actionFor) {
  const input = form.querySelector('input');
  let unsaved = null; // Sent again under the same id, it cannot be added twice.
  form.onsubmit = async event => {
    event.preventDefault();
    const text = input.value;
    const id = unsaved?.text === text ? unsaved.id : newId();
    input.value = '';
    unsaved = (await post(actionFor(id, text))) ? null : { id, text };
    if (unsaved && !input.value) input.value = text;
  };
}
