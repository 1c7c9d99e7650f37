/** Reading an assessment's periods. */
import { sum } from '../stats/summary.ts';
import type { Assessment, PeriodAssessment } from './assessment.ts';
import type { Period, Span } from './calendar.ts';

export interface Sums {
  observed: number;
  expected: number;
  /** Counts provisional periods at their estimates. */
  excess: number;
}

export const periodIn = ({ periods }: Assessment, period: Period): PeriodAssessment | undefined =>
  periods[period - periods[0]?.period];

/** It has both a count and a forecast. */
export const isCompared = ({ observed, expected }: PeriodAssessment): boolean => observed !== null && expected !== null;

/** The periods of a span, gaps included. */
export function sliceOf({ periods }: Pick<Assessment, 'periods'>, { from, to }: Span): PeriodAssessment[] {
  const indexOf = (period: Period): number => Math.max(0, period - periods[0]?.period);
  return periods.slice(indexOf(from), indexOf(to + 1));
}

/** The periods of a span that have both a count and a forecast. */
export const periodsIn = (assessment: Assessment, span: Span): PeriodAssessment[] =>
  sliceOf(assessment, span).filter(isCompared);

export const isAbove = ({ status }: PeriodAssessment): boolean => status === 'excess';

/** Its count is complete and believed, so it can show that something is over. */
export const isSettled = ({ status, provisional, doubt }: PeriodAssessment): boolean =>
  status !== 'unknown' && !provisional && doubt !== 'unreported';

/** Counting an incomplete period at its estimate. */
export const excessIn = ({ observed, expected, provisional }: PeriodAssessment): number =>
  (provisional?.estimate ?? observed ?? 0) - (expected ?? 0);

/** The excess as a share of expected: 0.1 is +10%. Under one expected death counts as one. */
export const shareOf = (assessed: PeriodAssessment): number => excessIn(assessed) / Math.max(assessed.expected ?? 0, 1);

export const sumsOf = (periods: PeriodAssessment[]): Sums => ({
  observed: sum(periods.map(({ observed }) => observed ?? 0)),
  expected: sum(periods.map(({ expected }) => expected ?? 0)),
  excess: sum(periods.map(excessIn)),
});
