/** The share of their final counts that earlier periods had reached at the age that a period has now. */
import type { Period } from '../series/calendar.ts';
import { type Series, valueAt } from '../series/series.ts';
import { rememberInList } from '../stats/remember.ts';

/** One series as one release gave it. */
export interface Report {
  /** In periods. */
  time: number;
  newest: Period;
  counts: Series;
}

export interface Completeness {
  share: number;
  /** The squared relative error of the share, as a guide to this period's. It leaves out Poisson noise. */
  variance: number;
  /** How many earlier releases it rests on. */
  samples: number;
  /** The weighted share of them that were revised, either way, by more than is negligible. */
  revised: number;
  /** Some of them fell. */
  mayFall: boolean;
}

interface Sample {
  reported: number;
  final: number;
}

/** A count within this share of its final value is complete. */
export const NEGLIGIBLE = 0.02;
/** In releases. Delays drift, so it is short; a small series adds as many as it takes to see `HALF_LIFE_DEATHS`. */
const HALF_LIFE = 2;
const HALF_LIFE_DEATHS = 200;
/** The guide's completeness weighs as much as this many of the series' own deaths. */
const GUIDE_DEATHS = 30;
/**
 * The share's error is learned over more releases. It starts at `prior` of what is outstanding, as if from an oldest
 * sample. A sample of `halfWeightDeaths` counts half, since it is mostly chance.
 */
const ERROR = { halfLife: 8, prior: 0.35, halfWeightDeaths: 10 };
/** In periods: a day of a week. */
const SAME_AGE = 0.15;

/** What each earlier report gave for the period that was then as old as `period` is in the last, newest first. */
export function samplesFor(period: Period, reports: Report[], finalAt: (period: Period) => number): Sample[] {
  const samples: Sample[] = [];
  const current = reports[reports.length - 1];
  for (let i = reports.length - 2; i >= 0; i--) {
    const at = counterpart(period, current, reports[i]);
    const reported = between(at, (each) => valueAt(reports[i].counts, each));
    const final = between(at, finalAt);
    if (!Number.isNaN(reported + final)) samples.push({ reported, final });
  }
  return samples;
}

/** The earlier period, often a fraction, that was as old in `earlier` as `period` is in `current`; NaN if none was. */
function counterpart(period: Period, current: Report, earlier: Report): number {
  const exact = period - (current.time - earlier.time);
  const nearest = Math.min(exact, period - 1, earlier.newest);
  return exact - nearest < SAME_AGE ? nearest : NaN;
}

function between(at: number, countOf: (period: Period) => number): number {
  const below = countOf(Math.floor(at));
  return Number.isInteger(at) ? below : below + (at - Math.floor(at)) * (countOf(Math.ceil(at)) - below);
}

/** `level` is the series' deaths a period. A small one leans on `guide`, from its region's largest series. */
export function completenessOf(samples: Sample[], level: number, guide?: Completeness): Completeness {
  const decay = 0.5 ** (1 / (HALF_LIFE + HALF_LIFE_DEATHS / (level || 1)));
  const weighted: Weighted[] = [];
  let weight = 1;
  for (const { reported, final } of samples) {
    weighted.push({ reported, final, weight });
    weight *= decay;
  }
  const share = shareOf(weighted, guide?.share);
  return {
    share,
    variance: varianceOf(samples, share),
    samples: samples.length,
    revised: shareRevised(weighted),
    mayFall: share > 1 || samples.some(({ reported, final }) => final < reported),
  };
}

type Weighted = Sample & { weight: number };

/** A ratio of sums, in which no sample may stray from the median by more than chance: a holiday or a typo cannot. */
function shareOf(samples: Weighted[], guide: number | undefined): number {
  const centre = medianRatio(samples);
  let final = guide === undefined ? 0 : GUIDE_DEATHS;
  let reported = final * (guide ?? 0);
  for (const sample of samples) {
    const usual = centre * sample.final;
    const chance = 2 * Math.sqrt(sample.final + 1);
    reported += sample.weight * Math.min(Math.max(sample.reported, usual - chance), usual + chance);
    final += sample.weight * sample.final;
  }
  return final > 0 ? reported / final : 1;
}

function medianRatio(samples: Weighted[]): number {
  const ratioOf = ({ reported, final }: Sample): number => reported / final;
  const sorted = samples.filter(({ final }) => final > 0).sort((a, b) => ratioOf(a) - ratioOf(b));
  let left = sorted.reduce((total, { weight }) => total + weight, 0) / 2;
  for (const sample of sorted) {
    left -= sample.weight;
    if (left <= 0) return ratioOf(sample);
  }
  return 1;
}

const errorWeight = rememberInList((releasesBack) => 0.5 ** (releasesBack / ERROR.halfLife));

function varianceOf(samples: Sample[], share: number): number {
  const outstanding = Math.abs(1 - share);
  let weights = errorWeight(samples.length);
  let squares = weights * (ERROR.prior * outstanding) ** 2;
  for (let i = 0; i < samples.length; i++) {
    const { reported, final } = samples[i];
    const usual = share * final + 1;
    const error = Math.min(Math.abs(reported + 1 - usual) / usual, 1);
    const weight = (errorWeight(i) * usual) / (usual + ERROR.halfWeightDeaths);
    squares += weight * (error ** 2 - outstanding / usual);
    weights += weight;
  }
  return Math.max(squares / weights, 0);
}

function shareRevised(samples: Weighted[]): number {
  let revised = 0;
  let all = 0;
  for (const { reported, final, weight } of samples) {
    if (Math.abs(final - reported) > Math.max(NEGLIGIBLE * final, 1)) revised += weight;
    all += weight;
  }
  return revised / (all || 1);
}
