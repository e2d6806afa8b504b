// What the parts of the page share. Text only ever enters it through textContent or value, so it is never read as markup.

export const byId = id => document.getElementById(id);
export const fromTemplate = id => byId(id).content.firstElementChild.cloneNode(true);

/** Leaves an equal text alone, and with it the user's selection. */
export function setText(element, text) {
  if (element.textContent !== String(text)) element.textContent = text;
}

/** Gives each key a colour of its own, the same for every visitor. */
export function tint(element, key) {
  const hue = [...key].reduce((hash, letter) => (hash * 31 + letter.codePointAt(0) * 47) % 360, 0);
  element.style.setProperty('--hue', hue);
}

export function drawAvatar(avatar, person) {
  setText(avatar, [...person.name][0].toUpperCase());
  tint(avatar, person.id);
}

/** The second half of a double click would hit the row that has just moved up. */
export const singleClick = handler => event => {
  if (event.detail < 2) handler();
};

/** Leaves the children that stay where they are, so that others' edits take neither the focus nor a half-typed text. */
export function drawList(list, rows, { keyOf, create, update }) {
  const keys = new Set(rows.map(keyOf));
  const children = new Map([...list.children].map(child => [child.dataset.id, child]));
  children.forEach((child, key) => {
    if (!keys.has(key)) child.remove();
  });

  let next = list.firstElementChild;
  for (const row of rows) {
    const child = children.get(keyOf(row)) ?? create(row);
    child.dataset.id = keyOf(row);
    if (child === next) next = child.nextElementSibling;
    else list.insertBefore(child, next);
    update(child, row);
  }
}

/** The opener swaps its row's view for the form. `fill` prepares the field, and `save` tells whether it worked. */
export function attachEditor(row, opener, form, { fill, save, onToggle }) {
  const field = form.elements[0];
  const show = editing => {
    form.hidden = !editing;
    row.querySelector('.view').hidden = editing;
    onToggle?.(editing);
    if (editing) fill(field);
    (editing ? field : opener).focus();
  };
  opener.onclick = () => show(true);
  form.querySelector('.cancel').onclick = () => show(false);
  form.onkeydown = event => {
    if (event.key === 'Escape') show(false);
  };
  form.onsubmit = async event => {
    event.preventDefault();
    if (await save(field.value)) show(false);
  };
}
