// The people and the labels. Pressing one shows only its tasks, in this tab.
import { attachAdder, post } from './api.js';
import { attachEditor, byId, drawAvatar, drawList, fromTemplate, setText, singleClick, tint } from './dom.js';

const chosen = { people: null, labels: null }; // By the id of the list.
let people = [];
let filterChanged = () => {};

export const everybody = () => people;

export function onFilter(listener) {
  filterChanged = listener;
}

export function passesFilter(task) {
  return (chosen.people === null || task.assignee?.id === chosen.people)
    && (chosen.labels === null || task.labels.includes(chosen.labels));
}

function choose(list, key) {
  chosen[list] = key;
  for (const row of byId(list).children) row.querySelector('.filter').ariaPressed = row.dataset.id === key;
  filterChanged();
}

function newRow(list, template, key) {
  const row = fromTemplate(template);
  row.querySelector('.filter').onclick = () => choose(list, chosen[list] === key ? null : key);
  return row;
}

/** A filter whose row has gone is dropped, since nothing would be left to turn it off. */
function drawRows(list, rows, parts) {
  drawList(byId(list), rows, parts);
  if (chosen[list] !== null && !rows.some(row => parts.keyOf(row) === chosen[list])) choose(list, null);
}

function newPerson({ id }) {
  const row = newRow('people', 'person', id);
  attachEditor(row, row.querySelector('.rename'), row.querySelector('form'), {
    fill: input => (input.value = row.querySelector('.name').textContent),
    save: name => post({ type: 'RenamePerson', id, name }),
  });
  row.querySelector('.remove').onclick = singleClick(() => post({ type: 'RemovePerson', id }));
  return row;
}

function drawPerson(row, person) {
  const part = name => row.querySelector(`.${name}`);
  drawAvatar(part('avatar'), person);
  setText(part('name'), person.name);
  setText(part('count'), person.count);
  part('rename').title = part('rename').ariaLabel = `Rename ${person.name}`;
  part('remove').title = part('remove').ariaLabel = `Remove ${person.name}`;
}

export function drawPeople(members) {
  people = members;
  drawRows('people', members, { keyOf: person => person.id, create: newPerson, update: drawPerson });
}

function drawLabel(row, { label, count }) {
  setText(row.querySelector('.chip'), label);
  tint(row.querySelector('.chip'), label);
  setText(row.querySelector('.count'), count);
}

export function drawLabels(uses) {
  byId('no-labels').hidden = uses.length > 0;
  drawRows('labels', uses, { keyOf: use => use.label, create: use => newRow('labels', 'label', use.label), update: drawLabel });
}

attachAdder(byId('add-person'), (id, name) => ({ type: 'AddPerson', id, name }));
