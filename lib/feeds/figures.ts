/** The feeds' rounded figures. They stand in a table of numbers, NaN for none, since a history has a great many. */
import type { Comparison, PeriodAssessment } from '../series/assessment.ts';
import type { Calendar } from '../series/calendar.ts';
import type { PeopleAtRisk } from '../series/evaluation.ts';
import { statusOf } from '../series/status.ts';
import { HIDDEN, type Rounding } from './hiding/rounding.ts';

/** In the order of the feeds' fields. A total has those up to `p`. */
export const COLUMN = {
  observed: 0,
  expected: 1,
  lower: 2,
  upper: 3,
  excess: 4,
  excessPercent: 5,
  p: 6,
  cumulativeExcess: 7,
  levelError: 8,
  population: 9,
} as const;

export const COLUMNS = Object.keys(COLUMN).length;

/** Consecutive periods, and a line of `figures` for each. */
export interface PeriodTable {
  calendar: Calendar;
  periods: PeriodAssessment[];
  figures: Float64Array;
}

export const round = (value: number, scale = 100): number => Math.round(value * scale) / scale;

/** Two decimals, or as many more as keep the count on its own side of each limit. */
function scaleFor(count: number | null, { expected, lower, upper }: Comparison): number {
  if (count === null || expected === null || lower === null || upper === null) return 100;
  const nearest = Math.min(Math.abs(count - expected), Math.abs(count - lower), Math.abs(count - upper));
  // Rounding moves each by at most 0.005, and a status allows a billionth of expected.
  if (nearest > 0.02 + 2e-9 * expected) return 100;
  const exact = statusOf(count, { expected, lower, upper });
  for (let scale = 100; ; scale *= 100) {
    const limits = { expected: round(expected, scale), lower: round(lower, scale), upper: round(upper, scale) };
    if (scale >= 1e12 || statusOf(round(count, scale), limits) === exact) return scale;
  }
}

const POWERS_OF_TEN = Array.from({ length: 20 }, (_, power) => 10 ** power);

/** Three digits, cut off rather than rounded, so that 0.02499 does not reach 0.025. */
function shortChance(p: number): number {
  if (p < 1e-15) return 0;
  const scale = POWERS_OF_TEN[2 - Math.floor(Math.log10(p))];
  return Math.floor(p * scale + 1e-9) / scale;
}

export const percentOf = (excess: number, expected: number): number =>
  expected === 0 ? NaN : round((100 * excess) / expected, 10);

/** Fills the line that starts `at`, up to `p`. Only what is `provisional` can have an `estimate`. */
export function fillComparison(
  figures: Float64Array,
  at: number,
  comparison: Comparison & Rounding,
  provisional: boolean,
  estimate: number | null,
): void {
  const scale = scaleFor(comparison.observed, comparison);
  const observed = round(comparison.observed ?? NaN, scale);
  const expected = round(comparison.expected ?? NaN, scale);
  const count = estimate === null ? observed : round(estimate);
  const mayYetCatchUp = provisional && estimate === null && count < expected;
  const excess = comparison.rough || mayYetCatchUp ? NaN : round(count - expected);
  figures[at + COLUMN.observed] = observed;
  figures[at + COLUMN.expected] = expected;
  figures[at + COLUMN.lower] = round(comparison.lower ?? NaN, scale);
  figures[at + COLUMN.upper] = round(comparison.upper ?? NaN, scale);
  figures[at + COLUMN.excess] = excess;
  figures[at + COLUMN.excessPercent] = percentOf(excess, expected);
  figures[at + COLUMN.p] = comparison.p === null ? NaN : shortChance(comparison.p);
}

/** The table holds one year from its start, since the cumulative excess runs from there. */
export function fillYear({ periods, figures }: PeriodTable, population?: PeopleAtRisk): void {
  let sum = 0;
  for (let i = 0, at = 0; i < periods.length; i++, at += COLUMNS) {
    const assessed = periods[i];
    const { provisional } = assessed;
    fillComparison(figures, at, assessed, provisional !== undefined, provisional?.estimate ?? null);
    sum += figures[at + COLUMN.excess];
    figures[at + COLUMN.cumulativeExcess] = round(sum);
    figures[at + COLUMN.levelError] = assessed.levelError ?? NaN;
    // Some publishers give only rates, and then a population exists only where someone died.
    const people = assessed.reason === HIDDEN ? null : population?.values[assessed.period - population.start];
    figures[at + COLUMN.population] = people || NaN;
  }
}
