import { sliceOf } from '../series/assessed-periods.ts';
import type { Comparison, PeriodAssessment } from '../series/assessment.ts';
import type { Span } from '../series/calendar.ts';

/** A total's reported deaths and those still to come; null unless every late period has one. */
export function estimateOf({ observed, from, to }: Comparison & Span, periods: PeriodAssessment[]): number | null {
  let estimate = observed ?? NaN;
  for (const each of sliceOf({ periods }, { from, to })) {
    if (each.provisional) estimate += (each.provisional.estimate ?? NaN) - (each.observed ?? NaN);
  }
  return Number.isNaN(estimate) ? null : estimate;
}
