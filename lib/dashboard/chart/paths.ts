/** SVG paths over periods. Each breaks where a value is missing, so that a gap shows as a gap. */
import type { Period } from '../../series/calendar.ts';
import { type Frame, tenths } from './frame.ts';

type Value<Item> = (item: Item) => number | null;
type Dated = { period: Period };

/** The stretches of consecutive items that pass `test`. */
export function runs<Item>(items: Item[], test: (item: Item) => boolean): Item[][] {
  const found: Item[][] = [];
  let open = false;
  for (const item of items) {
    const passes = test(item);
    if (passes && !open) found.push([]);
    if (passes) found[found.length - 1].push(item);
    open = passes;
  }
  return found;
}

/** A lone period has no neighbour to join, so it becomes a short level stroke. */
function trace<Item extends Dated>(frame: Frame, run: Item[], value: Value<Item>): [number, number][] {
  const offsets = run.length > 1 ? [0] : [-1, 1].map((side) => side * Math.min(frame.step / 3, 12));
  return run.flatMap((item) =>
    offsets.map((offset): [number, number] => [tenths(frame.x(item.period) + offset), frame.y(value(item) as number)]),
  );
}

const listed = (points: number[][]): string => points.map(([x, y]) => `${x},${y}`).join(' ');

export const line = <Item extends Dated>(frame: Frame, items: Item[], value: Value<Item>): string =>
  runs(items, (item) => value(item) !== null)
    .map((run) => `M${listed(trace(frame, run, value))}`)
    .join('');

/** The area in which `top` is above `base`, cut exactly where the two lines cross. */
export function areaAbove<Item extends Dated>(
  frame: Frame,
  items: Item[],
  top: Value<Item>,
  base: Value<Item>,
): string {
  const outline = (run: Item[]): string => {
    const tops = trace(frame, run, top);
    const bases = trace(frame, run, base);
    const there: number[][] = [];
    const back: number[][] = [];
    // Each stretch is closed by itself, since printers draw a hairline where an area has no height.
    const close = (): string => (there.length ? `M${listed([...there.splice(0), ...back.splice(0).reverse()])}Z` : '');
    let path = '';
    for (const [i, [x, y]] of tops.entries()) {
      const height = bases[i][1] - y;
      const before = i && bases[i - 1][1] - tops[i - 1][1];
      if (height > 0 !== before > 0 && i > 0) {
        const share = before / (before - height);
        const crossing = tops[i - 1].map((from, axis) => tenths(from + share * (tops[i][axis] - from)));
        there.push(crossing);
        back.push(crossing);
      }
      if (height > 0) {
        there.push([x, y]);
        back.push(bases[i]);
      } else path += close();
    }
    return path + close();
  };
  return runs(items, (item) => top(item) !== null && base(item) !== null)
    .map(outline)
    .join('');
}
