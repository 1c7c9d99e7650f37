/** Plane geometry. Outlines are filled by the even-odd rule, so neither winding order nor holes need any care. */
import { median } from '../../stats/summary.ts';

export type Point = [x: number, y: number];
export type Ring = Point[];
/** Left, top, right and bottom. */
export type Box = number[];

/** An outlier is this many times further from the middle than the typical region. */
const FAR = 6;
const MOST_OUTLIERS = 8;
/** Leaving them out must enlarge the rest by this much to be worth it. */
const LEAST_GAIN = 2;

export function boxOf(points: Point[]): Box {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i++) {
    const x = points[i][0];
    const y = points[i][1];
    box[0] = Math.min(box[0], x);
    box[1] = Math.min(box[1], y);
    box[2] = Math.max(box[2], x);
    box[3] = Math.max(box[3], y);
  }
  return box;
}

const cornersOf = ([left, top, right, bottom]: Box): Point[] => [
  [left, top],
  [right, bottom],
];

export const around = (boxes: Box[]): Box => boxOf(boxes.flatMap(cornersOf));
export const widthOf = (box: Box): number => box[2] - box[0];
export const heightOf = (box: Box): number => box[3] - box[1];
export const sizeOf = (box: Box): number => Math.hypot(widthOf(box), heightOf(box));
export const middleOf = (box: Box): Point => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];

export const gapBetween = (a: Box, b: Box): number =>
  Math.hypot(Math.max(0, a[0] - b[2], b[0] - a[2]), Math.max(0, a[1] - b[3], b[1] - a[3]));

/** A tiny outline, for a place that has none. */
export const speckAt = ([x, y]: Point, size: number): Ring => [
  [x, y],
  [x + size, y],
  [x, y + size],
  [x, y],
];

function areaOf(ring: Ring): number {
  let twice = 0;
  for (let i = 1; i < ring.length; i++) twice += ring[i - 1][0] * ring[i][1] - ring[i][0] * ring[i - 1][1];
  return Math.abs(twice) / 2;
}

/** The box around a region's main land, and its large or nearby islands: Corsica, but not the Canaries. */
export function mainBoxOf(rings: Ring[]): Box {
  const parts = rings.map((ring) => ({ box: boxOf(ring), area: areaOf(ring) }));
  const main = parts.reduce((a, b) => (b.area > a.area ? b : a));
  const kept = parts.filter(
    ({ box, area }) => area >= main.area / 4 || gapBetween(box, main.box) < sizeOf(main.box) / 6,
  );
  return around(kept.map(({ box }) => box));
}

/** Without the few that lie so far from the rest that a frame around all would leave nothing legible. */
export function withoutOutliers<Shape extends { box: Box }>(shapes: Shape[]): Shape[] {
  const middles = shapes.map(({ box }) => middleOf(box));
  const x = median(middles.map((middle) => middle[0]));
  const y = median(middles.map((middle) => middle[1]));
  const typical = median(middles.map((middle) => Math.hypot(middle[0] - x, middle[1] - y)));
  const near = shapes.filter(({ box }) => gapBetween(box, [x, y, x, y]) <= FAR * typical);
  const outliers = shapes.length - near.length;
  if (outliers > Math.min(MOST_OUTLIERS, shapes.length / 3)) return shapes;
  const frameOf = (some: Shape[]): number => sizeOf(around(some.map(({ box }) => box)));
  return frameOf(shapes) > LEAST_GAIN * frameOf(near) ? near : shapes;
}

/** By index and without `Math`, since either would cost more than the rest until this is fully compiled. */
function squaredDistanceToSegment(point: Point, start: Point, end: Point): number {
  const x = point[0] - start[0];
  const y = point[1] - start[1];
  const dx = end[0] - start[0];
  const dy = end[1] - start[1];
  const along = x * dx + y * dy;
  const squaredLength = dx * dx + dy * dy;
  if (along <= 0) return x * x + y * y;
  if (along >= squaredLength) return (x - dx) * (x - dx) + (y - dy) * (y - dy);
  const across = x * dy - y * dx;
  return (across * across) / squaredLength;
}

/** Douglas and Peucker (1973): no point that is dropped lies further than `tolerance` from the result. */
function simplifyRing(ring: Ring, tolerance: number): Ring {
  const kept = new Set([0, ring.length - 1]);
  const stretches = [[0, ring.length - 1]];
  for (const [from, to] of stretches) {
    let furthest = 0;
    let most = tolerance * tolerance;
    for (let i = from + 1; i < to; i++) {
      const own = squaredDistanceToSegment(ring[i], ring[from], ring[to]);
      if (own <= most) continue;
      furthest = i;
      most = own;
    }
    if (!furthest) continue;
    kept.add(furthest);
    stretches.push([from, furthest], [furthest, to]);
  }
  return ring.filter((_, i) => kept.has(i));
}

/** Islands that shrink to a line are dropped. */
export const simplify = (rings: Ring[], tolerance: number): Ring[] =>
  rings.map((ring) => simplifyRing(ring, tolerance)).filter((ring) => ring.length > 3);
