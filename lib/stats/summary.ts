type Numbers = ArrayLike<number> & Iterable<number>;

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** `Math.max(...values)` overflows the stack from about 100,000 values. */
export const maximum = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

export const mean = (values: Numbers): number => sum(values) / values.length;

/** With n − 1 in the denominator, as R's var. */
export function variance(values: Numbers): number {
  const centre = mean(values);
  return sum(Array.from(values, (value) => (value - centre) ** 2)) / (values.length - 1);
}

/** R's default quantile (type 7), of values in ascending order. */
function sortedQuantile(sorted: Numbers, p: number): number {
  const position = (sorted.length - 1) * p;
  const below = sorted[Math.floor(position)];
  return below + (position % 1) * (sorted[Math.ceil(position)] - below);
}

export const quantile = (values: Numbers, p: number): number => sortedQuantile(new Float64Array(values).sort(), p);

export const median = (values: Numbers): number => quantile(values, 0.5);

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}
