/** Monte Carlo trajectories of every column's deaths. Any column can be drawn again alone, so none need be kept. */
import { type Random, seededRandom } from '../../stats/random.ts';
import type { Column } from './columns.ts';
import type { Model } from './model.ts';

export interface Trajectories {
  /** Every trajectory's first week, then every one's second, and so on. */
  deaths: Float32Array;
  /** For each week, the sum of the columns' medians. */
  expected: Float64Array;
}

/** Draws the deaths of some columns together. */
export type Simulation = (columns: Column[]) => Trajectories;

export function simulate(model: Model, trajectories: number, seed: number): Simulation {
  const random = seededRandom(seed + model.origin);
  const weeks = model.indexForecast.length;
  const indexErrors = drawIndexErrors(model, trajectories, random);
  const steps = drawSteps(model, trajectories, random);
  const picks = new Int32Array(weeks * trajectories).map(() => random.uniform() * 2 * trajectories);

  const walks = new Float64Array(trajectories);

  const addDeaths = (column: Column, { deaths, expected }: Trajectories): void => {
    const j = model.columns.indexOf(column);
    const loading = model.loadings.get(j, 0);
    walks.fill(0);
    for (let week = 0; week < weeks; week++) {
      const odds = Math.exp(model.lastLogits[j] + loading * (model.indexForecast[week] - model.lastIndex));
      const exposure = column.population(model.origin + 1 + week) / model.annualisers[j];
      expected[week] += (exposure * odds) / (odds + 1);
      const from = week * trajectories;
      const to = (week + 1) * trajectories;
      walk(walks, steps[j], picks.subarray(from, to));
      addWeek(deaths.subarray(from, to), indexErrors.subarray(from, to), walks, { loading, odds, exposure });
    }
  };
  return (columns) => {
    const sums = { deaths: new Float32Array(weeks * trajectories), expected: new Float64Array(weeks) };
    for (const column of columns) addDeaths(column, sums);
    return sums;
  };
}

function walk(walks: Float64Array, steps: Float32Array, picks: Int32Array): void {
  for (let i = 0; i < walks.length; i++) walks[i] += steps[picks[i]];
}

function addWeek(
  deaths: Float32Array,
  indexErrors: Float32Array,
  walks: Float64Array,
  { loading, odds, exposure }: Record<'loading' | 'odds' | 'exposure', number>,
): void {
  for (let i = 0; i < walks.length; i++) {
    deaths[i] += (exposure * odds) / (odds + quickExp(-loading * indexErrors[i] - walks[i]));
  }
}

/** exp(x / 512) to second order, to the power 512: within 0.01% for |x| < 5, and several times faster than Math.exp. */
function quickExp(x: number): number {
  const small = x / 512;
  const root = 1 + small * (1 + small / 2);
  return toTheEighth(toTheEighth(toTheEighth(root)));
}

function toTheEighth(x: number): number {
  const square = x * x;
  const fourth = square * square;
  return fourth * fourth;
}

function drawIndexErrors({ indexForecast, residuals }: Model, trajectories: number, random: Random): Float32Array {
  const errors = new Float32Array(indexForecast.length * trajectories);
  for (let trajectory = 0; trajectory < trajectories; trajectory++) {
    const path = residuals.errors(indexForecast.map(random.normal));
    for (let week = 0; week < path.length; week++) errors[week * trajectories + trajectory] = path[week];
  }
  return errors;
}

/**
 * For each column, what one step of all the other components' random walks does to its logit. Turning components
 * into logits is the costly part, so `draws` steps are turned once, and each week of each trajectory picks one
 * of them or of their opposites, which keeps the walks free of drift.
 */
function drawSteps({ loadings, stepSizes }: Model, draws: number, random: Random): Float32Array[] {
  const components = stepSizes.map((size) => new Float64Array(draws).map(() => size * random.normal()));
  const logits = new Float64Array(draws);
  return stepSizes.map((_, j) => {
    // The product is written out, since ml-matrix's takes longer.
    logits.fill(0);
    for (const [k, component] of components.entries()) addMultiple(logits, loadings.get(j, k), component);
    const steps = new Float32Array(2 * draws);
    for (let i = 0; i < draws; i++) {
      steps[i] = logits[i];
      steps[draws + i] = -logits[i];
    }
    return steps;
  });
}

function addMultiple(sums: Float64Array, factor: number, values: Float64Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += factor * values[i];
}
