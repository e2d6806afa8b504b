// A JSON tree whose nodes load as they are opened. A big node opens into ranges, so any row is a few clicks away.
import { get } from './api.js';
import { counted, html, number } from './dom.js';

const PAGE = 100;
const OPEN_AT_FIRST = 12;

/** What the user has opened or closed. It is kept from one action to the next. */
const toggled = new Map();
let toggles = 0;

/** Changes whenever a tree must be drawn again. */
export const treeVersion = () => toggles;

export function toggle(line) {
  toggled.set(line.dataset.key, line.getAttribute('aria-expanded') === 'false');
  toggles++;
}

/** Draws one part of one entry. */
export class Tree {
  #pages = new Map();

  constructor(handle, part) {
    this.handle = handle;
    this.part = part;
  }

  async draw() {
    const root = await this.#page('', 0);
    if (this.part === 'diff') return this.#range(root, 0, root.size, (change) => this.#change(change));
    return root.size === 0 ? [await this.#node(root)] : this.#range(root, 0, root.size, (child) => this.#node(child, true));
  }

  #page(path, offset) {
    const key = `${offset} ${path}`;
    if (!this.#pages.has(key)) {
      const page = get('children', { handle: this.handle, part: this.part, path, offset });
      page.catch(() => this.#pages.delete(key));
      this.#pages.set(key, page);
    }
    return this.#pages.get(key);
  }

  async #range(node, from, to, drawChild) {
    if (from === to) return [];
    if (to - from <= PAGE) {
      const { children } = await this.#page(node.path, from);
      return Promise.all(children.map(drawChild));
    }
    let step = PAGE;
    while (step * PAGE < to - from) step *= PAGE;
    const starts = Array.from({ length: Math.ceil((to - from) / step) }, (_, i) => from + i * step);
    return Promise.all(starts.map((start) => {
      const end = Math.min(to, start + step);
      const label = html('span', { class: 'preview' }, `${number(start)} … ${number(end - 1)}`);
      const openAtFirst = this.part === 'diff' && node.path === '' && start === 0;
      return this.#branch(`${node.path} ${start}+${step}`, openAtFirst, [label], () => this.#range(node, start, end, drawChild));
    }));
  }

  #node(node, mayStartOpen = false) {
    const name = node.name !== undefined && html('span', { class: 'name' }, `${node.name}:`);
    if (node.size === 0) {
      const text = { array: '[]', object: '{}' }[node.kind] ?? node.text;
      return html('div', { class: 'line' }, name, html('span', { class: `value ${node.kind}` }, text));
    }
    const summary = node.kind === 'array' ? `[ ${counted(node.size, 'item')} ]` : `{ ${node.text} }`;
    return this.#branch(node.path, mayStartOpen && node.size <= OPEN_AT_FIRST, [name, html('span', { class: 'preview' }, summary)],
      () => this.#range(node, 0, node.size, (child) => this.#node(child)));
  }

  async #branch(place, openAtFirst, label, drawChildren) {
    const key = `${this.part} ${place}`;
    const open = toggled.get(key) ?? openAtFirst;
    return html('div', {},
      html('div', { class: 'line', role: 'button', tabindex: 0, 'aria-expanded': open, 'data-key': key }, label),
      open && html('div', { class: 'children' }, await drawChildren()));
  }

  async #change(change) {
    const where = change.where.length ? change.where : ['the whole state'];
    const side = async (name) => change[name] && html('div', { class: name }, await this.#node(change[name], true));
    return html('div', { class: 'change' },
      html('div', { class: 'where' }, where.map((name) => html('bdi', {}, name))), await side('before'), await side('after'));
  }
}
