// One task's card, and its editors.
import { post } from './api.js';
import { attachEditor, drawAvatar, drawList, fromTemplate, setText, singleClick, tint } from './dom.js';
import { everybody } from './sidebar.js';

export const TITLES = { TODO: 'To do', DOING: 'Doing', DONE: 'Done' };
export const COLUMNS = Object.keys(TITLES);

const taskOf = new WeakMap(); // What each card shows now.
let followed = null; // The task that this tab is moving, and where to, so that the focus can go with it.

// A card with an open editor is used again when its task comes to another column, or back into a filter.
const editing = new Map();
let lastFocused = null; // Taking a card off the page takes the focus from its editor.
addEventListener('focusin', event => (lastFocused = event.target));

const STEPS = { back: -1, forward: 1 };
const neighbour = (task, button) => COLUMNS[COLUMNS.indexOf(task.column) + STEPS[button]];

export function cardFor({ id }) {
  const card = editing.get(id);
  if (card?.contains(lastFocused)) queueMicrotask(() => lastFocused.focus());
  return card ?? newCard(id);
}

function newCard(id) {
  const card = fromTemplate('task');
  const part = name => card.querySelector(`.${name}`);
  const onToggle = open => (open ? editing.set(id, card) : editing.delete(id));

  for (const button of Object.keys(STEPS)) {
    part(button).onclick = singleClick(() => {
      followed = { id, column: neighbour(taskOf.get(card), button), button };
      post({ type: 'Move', id, column: followed.column });
    });
  }

  attachEditor(card, part('rename'), part('text-editor'), {
    onToggle,
    fill: input => (input.value = taskOf.get(card).text),
    save: text => post({ type: 'Rename', id, text }),
  });
  attachEditor(card, part('assign'), part('assignee-editor'), {
    onToggle,
    // Filled only now, since a full board would otherwise hold a million options.
    fill: select => {
      select.replaceChildren(new Option('Nobody', ''), ...everybody().map(person => new Option(person.name, person.id)));
      select.value = taskOf.get(card).assignee?.id ?? '';
    },
    save: person => post(person ? { type: 'Assign', id, person } : { type: 'Unassign', id }),
  });
  attachEditor(card, part('relabel'), part('labels-editor'), {
    onToggle,
    fill: input => (input.value = taskOf.get(card).labels.join(', ')),
    save: text => post({ type: 'SetLabels', id, labels: text.split(',').filter(label => label.trim()) }),
  });
  part('remove').onclick = singleClick(() => post({ type: 'Remove', id }));
  return card;
}

function newChip(label) {
  const chip = fromTemplate('chip');
  chip.textContent = label;
  tint(chip, label);
  return chip;
}

export function drawCard(card, task) {
  const part = name => card.querySelector(`.${name}`);
  taskOf.set(card, task);
  setText(part('text'), task.text);
  drawList(part('chips'), task.labels, { keyOf: label => label, create: newChip, update: () => {} });

  for (const button of Object.keys(STEPS)) {
    const target = neighbour(task, button);
    part(button).hidden = !target;
    part(button).title = part(button).ariaLabel = target ? `Move to ${TITLES[target]}` : '';
  }

  part('assignee').hidden = !task.assignee;
  setText(part('name'), task.assignee?.name ?? '');
  if (task.assignee) drawAvatar(part('avatar'), task.assignee);

  if (followed?.id === task.id && followed.column === task.column) {
    (part(`${followed.button}:not([hidden])`) ?? part('tools button:not([hidden])')).focus();
    followed = null;
  }
}
