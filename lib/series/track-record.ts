import type { PeriodAssessment } from './assessment.ts';
import { type Calendar, firstDay, type Period, periodHolding } from './calendar.ts';

/** Excess in these weeks was real, so by default they are neither fitted nor scored. */
export const PANDEMIC = { from: '2020-W10', to: '2022-W16' };

/** 0 for December to February, up to 3 for September to November. A week belongs to the month of its middle day. */
export function seasonIndex(calendar: Calendar, period: Period): number {
  const month = periodHolding('monthly', firstDay(calendar, period) + 3);
  return Math.floor(((month + 1) % 12) / 3);
}

/** How well forecasts matched what came. Errors and rates are percentages. */
export interface TrackRecord {
  periods: number;
  /** Mean of |observed / expected − 1|. */
  mape: number;
  /** Total observed over total expected, less 1. */
  bias: number;
  /** Gneiting and Raftery's interval score, on log counts so that large and small series weigh the same. */
  intervalScore: number;
  above: number;
  below: number;
  coverage: number;
}

/** The sums that a track record is made from. */
export interface Tally {
  periods: number;
  observed: number;
  expected: number;
  error: number;
  score: number;
  above: number;
  below: number;
}

export const emptyTally = (): Tally => ({
  periods: 0,
  observed: 0,
  expected: 0,
  error: 0,
  score: 0,
  above: 0,
  below: 0,
});

/** Only a settled period counts, and only with both a count and a forecast. */
export function addTo(tally: Tally, assessed: PeriodAssessment, level: number): void {
  const { observed, expected, lower, upper, status, provisional } = assessed;
  if (provisional || observed === null || !expected || lower === null || upper === null) return;
  const y = observed + 0.5;
  const low = lower + 0.5;
  const high = upper + 0.5;
  const miss = Math.max(low / y, y / high);
  tally.periods++;
  tally.observed += observed;
  tally.expected += expected;
  tally.error += Math.abs(observed / expected - 1);
  tally.score += Math.log(high / low) + (miss > 1 ? (2 / (1 - level)) * Math.log(miss) : 0);
  if (status === 'excess') tally.above++;
  if (status === 'deficit') tally.below++;
}

/** Of all the tallies together; undefined if they hold no period. */
export function recordFrom(tallies: Tally[]): TrackRecord | undefined {
  const total = (figure: keyof Tally): number => tallies.reduce((sum, tally) => sum + tally[figure], 0);
  const periods = total('periods');
  if (periods === 0) return undefined;
  const percent = (part: number): number => (100 * part) / periods;
  return {
    periods,
    mape: percent(total('error')),
    bias: 100 * (total('observed') / total('expected') - 1),
    intervalScore: total('score') / periods,
    above: percent(total('above')),
    below: percent(total('below')),
    coverage: 100 - percent(total('above') + total('below')),
  };
}

export function trackRecord(periods: PeriodAssessment[], level: number): TrackRecord | undefined {
  const tally = emptyTally();
  for (const each of periods) addTo(tally, each, level);
  return recordFrom([tally]);
}
