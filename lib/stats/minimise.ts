interface Vertex {
  point: number[];
  value: number;
}

const STEPS_PER_DIMENSION = 500;
/** How near each other the simplex's vertices must come, as a share of the first step. */
const TOLERANCE = 1e-4;

/**
 * The Nelder–Mead simplex, as in R's optim, from `start` with first steps of size `step`.
 * `cost` may be NaN or infinite where a point is not allowed. Undefined if the search does not settle.
 */
export function minimise(cost: (point: number[]) => number, start: number[], step: number): number[] | undefined {
  const vertex = (point: number[]): Vertex => {
    const value = cost(point);
    return { point, value: Number.isNaN(value) ? Infinity : value };
  };
  let simplex = [start, ...start.map((x, i) => start.with(i, x + step))].map(vertex);
  for (let steps = 0; steps <= STEPS_PER_DIMENSION * start.length; steps++) {
    simplex.sort((a, b) => a.value - b.value);
    const [best] = simplex;
    if (!Number.isFinite(best.value)) return undefined;
    const near = (x: number, i: number): boolean => Math.abs((x - best.point[i]) / step) < TOLERANCE;
    if (simplex.every(({ point }) => point.every(near))) return best.point;
    simplex = improve(simplex, vertex);
  }
  return undefined;
}

const along = (from: number[], to: number[], share: number): number[] => from.map((x, i) => x + share * (to[i] - x));

/** Moves the last and worst vertex through the centre of the others, or else shrinks towards the first. */
function improve(simplex: Vertex[], vertex: (point: number[]) => Vertex): Vertex[] {
  const kept = simplex.slice(0, -1);
  const best = simplex[0];
  const worst = simplex[kept.length];
  const centre = best.point.map((_, i) => kept.reduce((sum, { point }) => sum + point[i], 0) / kept.length);
  const moved = (share: number): Vertex => vertex(along(centre, worst.point, share));

  const reflected = moved(-1);
  if (reflected.value < best.value) {
    const expanded = moved(-2);
    return [...kept, expanded.value < reflected.value ? expanded : reflected];
  }
  if (reflected.value < kept[kept.length - 1].value) return [...kept, reflected];
  const contracted = moved(reflected.value < worst.value ? -0.5 : 0.5);
  if (contracted.value < Math.min(reflected.value, worst.value)) return [...kept, contracted];
  return [best, ...simplex.slice(1).map(({ point }) => vertex(along(best.point, point, 0.5)))];
}
