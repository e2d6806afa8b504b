// A tree whose nodes load as they are opened. A big node opens into ranges, so any row is a few clicks away.
import { get } from './api.js';
import { byId, counted, emptyNote, html, number } from './dom.js';

const PAGE = 100;
const OPEN_AT_FIRST = 12;
const BRACKETS = { array: '[]', object: '{}', table: '{}' };
const NOUNS = { array: 'item', table: 'row' };

/** What the user has opened or closed. It is kept from one action to the next, by the row's key and not its position. */
const toggled = new Map();

/** For each page of a list whose elements have no key, the instances that it last showed. */
const lastShown = new Map();

let toggles = 0;
let searchesOn = '';

/** Changes whenever a tree must be drawn again. */
export const treeVersion = () => toggles;

export function toggle(key, open) {
  toggled.set(key, open);
  toggles++;
}

/** Makes the present search go on past the key that it has found. */
export function searchOn() {
  searchesOn = byId('search').value.trim();
  toggles++;
}

const lastStep = (path) => path.slice(path.lastIndexOf('/'));

/**
 * Names the children so that each keeps its name in the next state. An element with no key is known by its instance, and
 * by its position only if it is new in a list of the same length, as after an edit.
 */
function anchorsOf(key, size, children) {
  const last = lastShown.get(key);
  const tokens = children.map(({ token }) => token);
  const anchors = children.map(({ token, path, place }, i) => {
    if (!token) return path === undefined ? `/${place}` : lastStep(path);
    const same = last?.tokens.indexOf(token) ?? -1;
    const isEdited = last?.size === size && last.anchors[i] && !tokens.includes(last.tokens[i]);
    return same >= 0 ? last.anchors[same] : isEdited ? last.anchors[i] : `/@${token}`;
  });
  if (tokens.some(Boolean)) lastShown.set(key, { size, tokens, anchors });
  return anchors;
}

const drawWay = (names, place) => html('div', { class: 'where', 'data-place': place || undefined }, names.map((name) => html('bdi', {}, name)));

/** Draws one part of one entry. A node's `key` names it among the toggled, and its `place` is its path in the state. */
export class Tree {
  #answers = new Map();

  constructor(handle, part) {
    this.handle = handle;
    this.part = part;
  }

  async draw() {
    const root = { ...await this.#page('', 0), key: this.part, place: this.part === 'state' ? '' : undefined };
    return root.size === 0 && this.part !== 'diff' ? [await this.#node(root)] : this.#range(root, 0, root.size, true);
  }

  async drawHits(text) {
    const isThorough = searchesOn === text;
    const { hits, complete } = await this.#ask('search', { text, all: isThorough ? 'yes' : '' });
    const more = !isThorough && hits.length < PAGE
      ? html('button', { class: 'search-on' }, 'Search names and values too')
      : html('p', { class: 'note' }, 'The search stopped at its limit. Type more to narrow it.');
    const cards = await Promise.all(hits.map(async (hit, i) => html('div', { class: 'change' },
      drawWay(hit.where, hit.place), html('div', { class: 'hit' }, await this.#node({ ...hit, key: `hit${hit.place}` }, i < 3)),
      hit.row && html('div', { class: 'hit-row' }, await this.#node({ ...hit.row, name: `in ${hit.row.where.at(-1)}`, key: `row${hit.place}` }, hits.length === 1)))));
    return [...cards, hits.length === 0 && emptyNote('Nothing in this state matches', 'Redacted values and the steps of an undo history are not searched.'), !complete && more];
  }

  #page(path, offset) {
    return this.#ask('children', { part: this.part, path, offset });
  }

  #ask(route, parameters) {
    const question = JSON.stringify([route, parameters]);
    if (!this.#answers.has(question)) {
      const answer = get(route, { handle: this.handle, ...parameters });
      answer.catch(() => this.#answers.delete(question));
      this.#answers.set(question, answer);
    }
    return this.#answers.get(question);
  }

  async #range(node, from, to, isRoot = false) {
    if (from === to) return [];
    if (to - from <= PAGE) {
      const { children } = await this.#page(node.path, from);
      const anchors = anchorsOf(`${node.key} ${from}`, node.size, children);
      return Promise.all(children.map((child, i) => {
        const key = node.key + anchors[i];
        if (child.kind === 'change') return this.#change(child, key, node.path === '');
        const isInState = node.place !== undefined && node.kind !== 'steps';
        return this.#node({ ...child, key, place: isInState ? node.place + lastStep(child.path) : undefined }, isRoot);
      }));
    }
    let step = PAGE;
    while (step * PAGE < to - from) step *= PAGE;
    const starts = Array.from({ length: Math.ceil((to - from) / step) }, (_, i) => from + i * step);
    return Promise.all(starts.map((start) => {
      const end = Math.min(to, start + step);
      const label = html('span', { class: 'preview' }, `${number(start)} … ${number(end - 1)}`);
      const openAtFirst = this.part === 'diff' && node.path === '' && start === 0;
      return this.#branch({ key: `${node.key} ${start}+${step}` }, openAtFirst, [label], () => this.#range(node, start, end));
    }));
  }

  #node(node, mayStartOpen = false) {
    const { kind, size, text } = node;
    const name = node.name !== undefined && html('span', { class: 'name' }, `${node.name}:`);
    if (size === 0) {
      const value = BRACKETS[kind] ?? (kind === 'changes' ? 'no change' : text);
      return html('div', lineOf(node), name, html('span', { class: `value ${kind}` }, value));
    }
    const content = BRACKETS[kind] ? `${BRACKETS[kind][0]} ${text} ${BRACKETS[kind][1]}` : text;
    const summary = NOUNS[kind] ? `${counted(size, NOUNS[kind])} ${content}` : content;
    return this.#branch(node, mayStartOpen && size <= OPEN_AT_FIRST, [name, html('span', { class: 'preview' }, summary)],
      () => this.#range(node, 0, size));
  }

  async #branch(node, openAtFirst, label, drawChildren) {
    const open = toggled.get(node.key) ?? openAtFirst;
    return html('div', {},
      html('div', { ...lineOf(node), role: 'button', 'aria-expanded': open }, label),
      open && html('div', { class: 'children' }, await drawChildren()));
  }

  /** Only the diff's own changes have a place in the state, and not those of an undo step. */
  async #change(change, key, isOfState) {
    const place = isOfState ? change.place : undefined;
    const side = async (name) => change[name] && html('div', { class: name }, await this.#node({ ...change[name], key: `${key} ${name}`, place }, true));
    return html('div', { class: 'change' }, drawWay(change.where.length ? change.where : ['the whole value'], place), await side('before'), await side('after'));
  }
}

const lineOf = ({ key, path, place }) => ({ class: 'line', tabindex: 0, 'data-node': '', 'data-key': key, 'data-path': path, 'data-place': place || undefined });
