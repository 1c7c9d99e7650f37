/** What an update may keep of a series' earlier assessment. */

import type { Recalled } from '../methods/method.ts';
import type { Assessment, PeriodAssessment } from '../series/assessment.ts';
import type { Period, Span } from '../series/calendar.ts';
import { type Series, valueAt } from '../series/series.ts';

export interface Reusable extends Pick<Assessment, 'totals'> {
  /** Its first periods, up to one that has changed or was provisional. */
  kept: PeriodAssessment[];
  /** The first period whose count is not the one that was assessed. */
  firstChanged: Period;
}

export function reusableOf(earlier: Assessment | undefined, series: Series): Reusable | undefined {
  if (!earlier?.periods.length) return undefined;
  const { periods, totals } = earlier;
  let unchanged = 0;
  let settled = 0;
  for (const { period, observed, provisional } of periods) {
    const count = valueAt(series, period);
    if (observed === null ? Number.isFinite(count) : observed !== count) break;
    if (settled === unchanged && !provisional) settled++;
    unchanged++;
  }
  return { kept: periods.slice(0, settled), totals, firstChanged: periods[0].period + unchanged };
}

export const keptIn = (reusable: Reusable | undefined, { from, to }: Span): PeriodAssessment[] =>
  reusable?.kept[0]?.period === from ? reusable.kept.slice(0, Math.max(to + 1 - from, 0)) : [];

export function recalledFrom(
  reusable: Reusable | undefined,
  carried: unknown,
  { start }: Series,
): Recalled | undefined {
  if (!carried || reusable?.kept[0]?.period !== start) return undefined;
  return { carried, firstChanged: reusable.firstChanged, kept: (period) => reusable.kept[period - start] };
}
