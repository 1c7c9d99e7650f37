/**
 * The distribution of a count: a two-piece Student's t on its square root. With no shocks it is
 * P(at least y) = Φ(2√μ − 2√y), which is close to the Poisson's tails near 2.5% at any mean.
 */
import { reachAbove, reachBelow } from '../../series/range-total.ts';
import type { Limits } from '../../series/status.ts';
import { normalCdf } from '../../stats/distributions.ts';
import type { Forecast } from '../method.ts';

/** Degrees of freedom of the shocks: epidemics and heat waves make the upper tail the heavier. */
const SHOCK_FREEDOM = { above: 10, below: 25 };

export interface Prediction {
  expected: number;
  /** The variance over the mean on each side of `expected`: 1 for a Poisson count. */
  above: number;
  below: number;
  /** Of the level, on the log scale. */
  levelVariance: number;
  /** How many past errors the spread rests on. */
  errors: number;
  /** Every count so far was a whole number. */
  whole: boolean;
}

export type Side = 'above' | 'below';

/** Satterthwaite's rule, for the shocks' share of the variance, and the doubt about the variance itself. */
const freedomOf = (dispersion: number, ofShocks: number, errors: number): number =>
  1 / ((1 - 1 / dispersion) ** 2 / ofShocks + 1 / errors);

/** Wallace's closed form for Student's t: z² = (ν − ½) ln(1 + t²/ν). It inverts exactly, so tails agree with limits. */
const studentOf = (z: number, freedom: number): number => Math.sqrt(freedom * Math.expm1(z ** 2 / (freedom - 0.5)));
const normalOf = (t: number, freedom: number): number => Math.sqrt((freedom - 0.5) * Math.log1p(t ** 2 / freedom));

/** A limit's distance from expected, on the square-root scale. */
const reachOf = (z: number, dispersion: number, freedom: number): number =>
  (studentOf(z, freedom) * Math.sqrt(dispersion)) / 2;

/** `z` is the normal quantile of the upper limit: 1.96 for a 95% interval. */
export function forecastOf(prediction: Prediction, z: number): Forecast & { levelError: number } {
  const { expected, above, below, errors, whole } = prediction;
  const root = Math.sqrt(expected);
  const freedomAbove = freedomOf(above, SHOCK_FREEDOM.above, errors);
  const freedomBelow = freedomOf(below, SHOCK_FREEDOM.below, errors);
  // At most y deaths is fewer than y + 1.
  const lower = Math.max(Math.max(root - reachOf(z, below, freedomBelow), 0) ** 2 - 1, 0);
  const upper = (root + reachOf(z, above, freedomAbove)) ** 2;

  const tail = (count: number): number => {
    if (count <= 0) return 1;
    const distance = 2 * (Math.sqrt(whole ? Math.ceil(count) : count) - root);
    if (distance > 0) return normalCdf(-normalOf(distance / Math.sqrt(above), freedomAbove));
    return normalCdf(normalOf(distance / Math.sqrt(below), freedomBelow));
  };
  return {
    expected,
    lower: whole ? Math.min(Math.ceil(lower), expected) : lower,
    upper: whole ? Math.max(Math.floor(upper), expected) : upper,
    tail,
    // Rounded as the feeds round it, so that a total from them is this method's own.
    levelError: Math.round(10_000 * Math.sqrt(prediction.levelVariance)) / 100,
  };
}

/** A total has the limits of `summedLimits`, and normal tails on the square-root scale that agree with them. */
export function totalForecast(limits: Limits, z: number): Forecast {
  const { expected, lower, upper } = limits;
  // A whole limit stands for all that rounds down to it.
  const above = reachAbove({ expected, lower, upper: Number.isInteger(upper) ? upper + 0.5 : upper });
  const below = Math.max(reachBelow(limits), z / 2);
  const tail = (count: number): number => {
    const distance = Math.sqrt(count) - Math.sqrt(expected);
    return count <= 0 ? 1 : normalCdf((-z * distance) / (distance > 0 ? above : below));
  };
  return { expected, lower, upper, tail };
}
