import { isCompared, shareOf } from '../series/assessed-periods.ts';
import type { Assessment, PeriodAssessment } from '../series/assessment.ts';
import { type Calendar, firstDay, lastDay, type Period, periodHolding } from '../series/calendar.ts';
import { groupBy } from '../series/series.ts';
import { remember, rememberInList } from '../stats/remember.ts';
import { mean } from '../stats/summary.ts';
import { type Rank, SEASONS } from '../wording/messages-rank.ts';

/** Fewer earlier winters than this make no ranking. */
const LEAST_SEASONS = 3;

/** Seasons of three months, counted so that December to February is a multiple of four. */
const quartersIn = remember((calendar: Calendar) =>
  rememberInList((period: Period): number => {
    const middle = Math.round((firstDay(calendar, period) + lastDay(calendar, period)) / 2);
    return Math.floor((periodHolding('monthly', middle) + 1) / 3);
  }),
);

/** Sets a peak against that of the same season in each earlier year, by the share above expected. */
export function rankerOf({ calendar, periods }: Assessment): (peak: PeriodAssessment) => Rank | null {
  const quarterOf = quartersIn(calendar);
  const quarters = [...groupBy(periods.filter(isCompared), ({ period }) => quarterOf(period))].map(
    ([quarter, own]) => ({
      quarter,
      peak: Math.max(...own.map(shareOf)),
      expected: mean(own.map(({ expected }) => expected ?? 0)),
    }),
  );
  const usualIn = (season: number): number =>
    mean(quarters.filter(({ quarter }) => quarter % 4 === season).map(({ expected }) => expected));
  // Nothing says where a region lies, but deaths peak in its winter.
  const isSouthern = usualIn(2) > 1.05 * usualIn(0);

  return (peak) => {
    const own = quarterOf(peak.period);
    const earlier = quarters.filter(({ quarter }) => quarter < own && quarter % 4 === own % 4);
    if (earlier.length < LEAST_SEASONS) return null;
    return {
      place: 1 + earlier.filter((each) => each.peak > shareOf(peak)).length,
      season: SEASONS[(own + (isSouthern ? 2 : 0)) % 4],
      since: Math.floor(earlier[0].quarter / 4),
    };
  };
}
