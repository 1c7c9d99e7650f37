import type { Assessment, PeriodAssessment } from '../series/assessment.ts';
import type { Calendar, Period, Span } from '../series/calendar.ts';
import { formatPeriod, spanOf } from '../series/period.ts';
import { addTo, emptyTally, PANDEMIC, recordFrom, seasonIndex, type TrackRecord } from '../series/track-record.ts';
import { remember, rememberInList } from '../stats/remember.ts';
import { round } from './figures.ts';
import type { Rounding } from './hiding/rounding.ts';
import type { FeedTrackRecord } from './schemas.ts';

/** Named by their months, since winter is not December everywhere. */
const SEASONS = ['Dec-Feb', 'Mar-May', 'Jun-Aug', 'Sep-Nov'] as const;

const seasonsIn = remember((calendar: Calendar) => rememberInList((period: Period) => seasonIndex(calendar, period)));

const pandemicIn = remember(
  (calendar: Calendar): Span => ({ from: spanOf(calendar, PANDEMIC.from).from, to: spanOf(calendar, PANDEMIC.to).to }),
);

const shorten = (record: TrackRecord): TrackRecord => ({
  periods: record.periods,
  mape: round(record.mape),
  bias: round(record.bias),
  intervalScore: round(record.intervalScore, 1000),
  above: round(record.above),
  below: round(record.below),
  coverage: round(record.coverage),
});

/** A series' track record, in all and by season. */
export function recordOf({ calendar, level, periods }: Assessment): FeedTrackRecord {
  const pandemic = pandemicIn(calendar);
  const seasonOf = seasonsIn(calendar);
  const bySeason = SEASONS.map(emptyTally);
  let first: Period | undefined;
  let last = 0;
  for (const each of periods) {
    const { period, status, provisional, rough }: PeriodAssessment & Rounding = each;
    // Where small counts are hidden or rounded, it is the rounding that would be scored.
    if (rough) return null;
    if (status === 'unknown' || provisional || (period >= pandemic.from && period <= pandemic.to)) continue;
    first ??= period;
    last = period;
    addTo(bySeason[seasonOf(period)], each, level);
  }
  const overall = recordFrom(bySeason);
  if (!overall || first === undefined) return null;

  const label = ({ from, to }: Span): { from: string; to: string } => ({
    from: formatPeriod(calendar, from),
    to: formatPeriod(calendar, to),
  });
  const overlaps = periods[0].period <= pandemic.to && periods[periods.length - 1].period >= pandemic.from;
  return {
    ...label({ from: first, to: last }),
    excluded: overlaps ? [label(pandemic)] : [],
    ...shorten(overall),
    seasons: SEASONS.flatMap((season, i) => {
      const record = calendar !== 'yearly' && recordFrom([bySeason[i]]);
      return record ? [{ season, ...shorten(record) }] : [];
    }),
  };
}
