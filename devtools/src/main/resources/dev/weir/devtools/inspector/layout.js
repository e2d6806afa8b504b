// Where the boxes of the selector graph stand.

export const BOX = { width: 164, height: 58 };
export const GAP = { x: 36, y: 14 };

const WIDEST_FAN = 12;

/** Of the layouts with ever wider fans, the first that can be drawn largest in the room. Fans do not take it past `widest`. */
export function layOut(selectors, room, widest) {
  const layouts = Array.from({ length: WIDEST_FAN }, (_, i) => {
    const places = arranged(selectors, i + 1);
    const width = Math.max(...[...places.values()].map(({ x }) => x)) + BOX.width + 1;
    const height = Math.max(...[...places.values()].map(({ y }) => y)) + BOX.height + 1;
    return { places, width, height, fit: Math.min(1, room.width / width, room.height / height) };
  });
  return layouts.reduce((best, next) => (next.fit > best.fit && next.width <= Math.max(widest, best.width) ? next : best));
}

const leftOf = (column) => 1 + column * (BOX.width + GAP.x);

/** Each selector stands right of its inputs, and as level with them as its column allows. Its edges reach its row at its `entrance`. */
function arranged(selectors, fanWidth) {
  const readers = new Map(selectors.map(({ id }) => [id, []]));
  const places = new Map();
  const columns = [];
  for (const selector of selectors) {
    const column = Math.max(-1, ...selector.inputs.map((id) => places.get(id).column)) + 1;
    places.set(selector.id, { id: selector.id, column });
    (columns[column] ??= []).push(selector);
    selector.inputs.forEach((id) => readers.get(id).push(selector));
  }
  const level = ([{ inputs }]) => inputs.reduce((sum, id) => sum + places.get(id).row, 0) / Math.max(1, inputs.length);
  const taken = new Set();
  columns.forEach((members, column) => {
    let row = -1;
    const strips = stripsOf(members.filter(({ id }) => places.get(id).row === undefined), readers, fanWidth);
    for (const strip of strips.sort((a, b) => level(a) - level(b))) {
      row = Math.max(row + 1, Math.floor(level(strip)));
      while (strip.some((_, i) => taken.has(`${column + i} ${row}`))) row++;
      strip.forEach(({ id }, i) => {
        const entrance = places.get(id).column === column ? leftOf(column) : leftOf(column + i);
        Object.assign(places.get(id), { row, entrance, x: leftOf(column + i), y: GAP.y + row * (BOX.height + GAP.y) });
        taken.add(`${column + i} ${row}`);
      });
      // An edge that skips columns runs along its source's row, which must stay free.
      const reach = Math.max(...readers.get(strip[0].id).map(({ id }) => places.get(id).column));
      for (let between = column + 1; between < reach; between++) taken.add(`${between} ${row}`);
    }
  });
  return places;
}

/**
 * What stands in each row from this column on. That is one selector, except in a fan: several on the same inputs, each with
 * at most a chain of its own after it. Those stand side by side.
 */
function stripsOf(members, readers, fanWidth) {
  const chainFrom = (selector) => {
    const [next, ...others] = readers.get(selector.id);
    const rest = !next ? [] : others.length === 0 && next.inputs.length === 1 && chainFrom(next);
    return rest && [selector, ...rest];
  };
  const kin = Map.groupBy(members, (selector) => (chainFrom(selector) ? selector.inputs.join() : selector));
  return [...kin.values()].flatMap((fan) => {
    if (fan.length === 1) return [fan];
    const strips = [];
    for (const chain of fan.map(chainFrom)) {
      if (strips.at(-1)?.length + chain.length <= fanWidth) strips.at(-1).push(...chain);
      else strips.push(chain);
    }
    return strips;
  });
}
