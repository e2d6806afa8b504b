// One task's card, and its editors.
import { post } from './api.js';
import { attachEditor, drawAvatar, drawList, fromTemplate, setText, singleClick, tint } from './dom.js';
import { everybody } from './sidebar.js';

export const TITLES = { TODO: 'To do', DOING: 'Doing', DONE: 'Done' };
export const COLUMNS = Object.keys(TITLES);

const taskOf = new WeakMap(); // What each card shows now.
let followed = null; // The task that this tab is moving, and where to, so that the focus can go with it.

export function newCard({ id, column }) {
  const card = fromTemplate('task');
  const part = name => card.querySelector(`.${name}`);

  for (const [name, step] of [['back', -1], ['forward', 1]]) {
    const target = COLUMNS[COLUMNS.indexOf(column) + step];
    if (!target) {
      part(name).remove();
      continue;
    }
    part(name).textContent = step < 0 ? '←' : '→';
    part(name).title = part(name).ariaLabel = `Move to ${TITLES[target]}`;
    part(name).onclick = singleClick(() => {
      followed = { id, column: target, button: name };
      post({ type: 'Move', id, column: target });
    });
  }

  attachEditor(card, part('rename'), part('text-editor'), {
    fill: input => (input.value = taskOf.get(card).text),
    save: text => post({ type: 'Rename', id, text }),
  });
  attachEditor(card, part('assign'), part('assignee-editor'), {
    // Filled only now, since a full board would otherwise hold a million options.
    fill: select => {
      select.replaceChildren(new Option('Nobody', ''), ...everybody().map(person => new Option(person.name, person.id)));
      select.value = taskOf.get(card).assignee?.id ?? '';
    },
    save: person => post(person ? { type: 'Assign', id, person } : { type: 'Unassign', id }),
  });
  attachEditor(card, part('relabel'), part('labels-editor'), {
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

  part('assignee').hidden = !task.assignee;
  setText(part('name'), task.assignee?.name ?? '');
  if (task.assignee) drawAvatar(part('avatar'), task.assignee);

  if (followed?.id === task.id && followed.column === task.column) {
    (part(followed.button) ?? card.querySelector('.tools button')).focus();
    followed = null;
  }
}
