/**
 * Quasi-Poisson regression with a level for each group and one slope in time: R's
 * glm(y ~ t + factor(group), quasipoisson, weights). Given the slope, each level has a closed form,
 * so Newton's method runs in one dimension and no matrix is ever built.
 */

/** Observation i is at time i. One with weight 0 is left out, but its count must still be finite. */
export interface GroupedCounts {
  counts: Float64Array;
  weights: Float64Array;
  /** Consecutive stretches, from `start` up to but not including `end`. Groups are numbered from 0. */
  runs: { start: number; end: number; group: number }[];
  groups: number;
}

export interface PoissonTrend {
  /** Of log μ, per step of time. */
  slope: number;
  /** Pearson's χ² over the degrees of freedom. */
  dispersion: number;
  /** NaN for a group with no observations. */
  predict(group: number, time: number): number;
  /** The observations whose Anscombe residual, standardised by `dispersion` and their leverage, is above `limit`. */
  residualsAbove(limit: number, dispersion: number): { time: number; residual: number }[];
}

const MAX_STEPS = 25;
/** The change in log μ across the data that is too small to matter, and the largest that one step may make. */
const TOLERANCE = 1e-7;
const LARGEST_STEP = 2;

/** Sums over one group's observations. */
interface Group {
  members: number;
  /** Σ w y, which the fitted values always match. */
  count: number;
  /** Σ w exp(slope · t), and the same times t and t². */
  mass: number;
  first: number;
  second: number;
}

/**
 * Searches from the slope `start`; with none, the model has no slope.
 * Undefined where the slope runs off to infinity, or no degrees of freedom are left.
 */
export function fitPoissonTrend(data: GroupedCounts, start?: number): PoissonTrend | undefined {
  const { groups, moment } = groupsOf(data);
  const duration = data.counts.length;
  for (let slope = start ?? 0, steps = 0; steps < MAX_STEPS; steps++) {
    weigh(groups, data, slope);
    // The first two derivatives of the likelihood, with the best levels for this slope.
    let score = moment;
    let information = 0;
    for (const { count, mass, first, second } of groups) {
      if (mass === 0) continue;
      score -= (count * first) / mass;
      information += count * (second / mass - (first / mass) ** 2);
    }
    if (start === undefined) return describe(data, groups, 0, Infinity);
    const change = (duration * score) / information;
    if (Math.abs(change) < TOLERANCE) return describe(data, groups, slope, information);
    slope += Math.max(-LARGEST_STEP, Math.min(change, LARGEST_STEP)) / duration;
  }
  return undefined;
}

/** `moment` is Σ w y t. */
function groupsOf({ counts, weights, runs, groups: size }: GroupedCounts): { groups: Group[]; moment: number } {
  const groups: Group[] = [];
  while (groups.length < size) groups.push({ members: 0, count: 0, mass: 0, first: 0, second: 0 });
  let moment = 0;
  for (const { start, end, group } of runs) {
    let { members, count } = groups[group];
    for (let t = start; t < end; t++) {
      if (weights[t] > 0) members++;
      count += weights[t] * counts[t];
      moment += weights[t] * counts[t] * t;
    }
    groups[group].members = members;
    groups[group].count = count;
  }
  return { groups, moment };
}

function weigh(groups: Group[], { weights, runs }: GroupedCounts, slope: number): void {
  for (const group of groups) group.mass = group.first = group.second = 0;
  const ratio = Math.exp(slope);
  let growth = 1;
  for (const { start, end, group } of runs) {
    let { mass, first, second } = groups[group];
    for (let t = start; t < end; t++, growth *= ratio) {
      const weight = weights[t] * growth;
      mass += weight;
      first += weight * t;
      second += weight * t * t;
    }
    groups[group].mass = mass;
    groups[group].first = first;
    groups[group].second = second;
  }
}

/** A slope that is not estimated has infinite `information`. */
function describe(data: GroupedCounts, groups: Group[], slope: number, information: number): PoissonTrend | undefined {
  const levelsLeave = groups.reduce((sum, { members }) => sum + Math.max(members - 1, 0), 0);
  const degreesOfFreedom = levelsLeave - Number(information < Infinity);
  if (degreesOfFreedom < 1) return undefined;
  return {
    slope,
    dispersion: chiSquared(data, groups, slope) / degreesOfFreedom,
    predict: (group, time) => (groups[group].count / groups[group].mass) * Math.exp(slope * time),
    residualsAbove(limit, dispersion) {
      const { counts, weights, runs } = data;
      const found = [];
      const ratio = Math.exp(slope);
      let growth = 1;
      for (const { start, end, group } of runs) {
        const { count, mass, first } = groups[group];
        const level = count / mass;
        const centre = first / mass;
        const ofLevel = 1 / count;
        const ofSlope = 1 / information;
        for (let t = start; t < end; t++, growth *= ratio) {
          const mean = level * growth;
          const leverage = weights[t] * mean * (ofLevel + (t - centre) * (t - centre) * ofSlope);
          const variance = mean * dispersion * (1 - leverage);
          const surplus = counts[t] - mean;
          // Pearson's residual is the larger, so it spares most observations the cube root.
          if (!(surplus * Math.abs(surplus) > limit * limit * variance && variance > 0 && weights[t] > 0)) continue;
          const residual = (1.5 * mean * (Math.cbrt(counts[t] / mean) ** 2 - 1)) / Math.sqrt(variance);
          if (residual > limit) found.push({ time: t, residual });
        }
      }
      return found;
    },
  };
}

/** Σ w (y − μ)² / μ is Σ w y² / μ − Σ w y, since Σ w μ = Σ w y. */
function chiSquared({ counts, weights, runs }: GroupedCounts, groups: Group[], slope: number): number {
  const ratio = Math.exp(-slope);
  let shrinkage = 1;
  let total = 0;
  for (const { start, end, group } of runs) {
    let squares = 0;
    for (let t = start; t < end; t++, shrinkage *= ratio) squares += weights[t] * counts[t] * counts[t] * shrinkage;
    if (squares > 0) total += (squares * groups[group].mass) / groups[group].count;
  }
  return groups.reduce((rest, { count }) => rest - count, total);
}
