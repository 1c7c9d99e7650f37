import { isAbove, periodsIn, type Sums, shareOf, sumsOf } from '../series/assessed-periods.ts';
import type { Assessment, PeriodAssessment } from '../series/assessment.ts';
import type { Span } from '../series/calendar.ts';
import { extended } from '../stats/extended.ts';
import { sum } from '../stats/summary.ts';
import { baselineDeviation, poissonDeviation } from './noise.ts';
import { SEVERITIES, type Severity } from './settings.ts';

/**
 * Any one of these is enough: a period `share` above expected, if that is also `beyondChance` Poisson deviations;
 * a period `deviations` of the baseline above it (the 95% limit is at 2); or this many excess `deaths` in all.
 * The last two also need a period `leastShare` above expected, since in a large region little is much.
 */
export const GRADES = {
  high: { share: 0.3, beyondChance: 5, deviations: 7, deaths: 10_000, leastShare: 0.2 },
  medium: { share: 0.2, beyondChance: 4, deviations: 4, deaths: 1000, leastShare: 0 },
};
/** Periods above the limit after which an episode is at least `medium`. */
export const PERSISTENT = 4;

export interface Size extends Sums {
  periodsAbove: number;
  /** The period furthest above expected, of those above the limit if there are any. */
  peak: PeriodAssessment;
  severity: Severity;
}

export const outranks = (a: Severity, b: Severity): boolean => SEVERITIES.indexOf(a) > SEVERITIES.indexOf(b);

export const highest = (severities: Severity[]): Severity =>
  SEVERITIES.findLast((severity) => severities.includes(severity)) ?? SEVERITIES[0];

/** Of a span that holds a period with a count and a forecast. */
export function sizeOf(assessment: Assessment, span: Span): Size {
  const periods = periodsIn(assessment, span);
  const above = periods.filter(isAbove);
  const peak = (above.length > 0 ? above : periods).reduce((a, b) => (shareOf(b) >= shareOf(a) ? b : a));
  const least = above.length >= PERSISTENT ? 'medium' : 'low';
  const severity = highest([least, gradeOf(periods, assessment.level)]);
  return extended(sumsOf(periods), { periodsAbove: above.length, peak, severity });
}

/** An estimate counts at its lower end. */
const sureExcess = ({ observed, expected, provisional }: PeriodAssessment): number =>
  Math.max(0, Math.max(observed ?? 0, provisional?.lower ?? 0) - (expected ?? 0));

function gradeOf(periods: PeriodAssessment[], level: number): Severity {
  const deviationOf = baselineDeviation(level);
  const deaths = sum(periods.map(sureExcess));
  const reaches = (grade: typeof GRADES.high, each: PeriodAssessment): boolean => {
    const excess = sureExcess(each);
    const expected = each.expected ?? 0;
    if (excess >= grade.share * expected && excess >= grade.beyondChance * poissonDeviation(each)) return true;
    if (excess < grade.leastShare * expected) return false;
    return excess >= grade.deviations * deviationOf(each) || deaths >= grade.deaths;
  };
  return (['high', 'medium'] as const).find((name) => periods.some((each) => reaches(GRADES[name], each))) ?? 'low';
}
