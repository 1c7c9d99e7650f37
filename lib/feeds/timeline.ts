/** A series' figures, each worked out only when it is needed, and once. */
import type { Assessment } from '../series/assessment.ts';
import { type Period, type Span, yearAndNumber, yearSpan } from '../series/calendar.ts';
import type { PeopleAtRisk } from '../series/evaluation.ts';
import { packFigures, packPeriods } from '../series/packed-periods.ts';
import { bytesOf } from '../stats/doubles.ts';
import { periodRows } from './feed-rows.ts';
import { COLUMNS, fillYear, type PeriodTable } from './figures.ts';
import type { Timeline } from './past.ts';
import { periodsJson } from './periods-json.ts';
import type { PeriodRow } from './schemas.ts';

export interface SeriesTimeline extends Timeline {
  table(span: Span): PeriodTable;
  rows(span: Span): PeriodRow[];
  json(header: object, span: Span): Uint8Array;
}

/** The items of `span`, in a list that begins with the period `first`. */
const within = <Item>(items: Item[], first: Period, { from, to }: Span): Item[] =>
  items.slice(Math.max(from - first, 0), Math.max(to - first + 1, 0));

export function timelineOf({ calendar, periods }: Assessment, population?: PeopleAtRisk): SeriesTimeline {
  const first = periods[0].period;
  const last = first + periods.length - 1;
  const figures = new Float64Array(COLUMNS * periods.length);
  const partOf = (span: Span): PeriodTable => ({
    calendar,
    periods: within(periods, first, span),
    figures: figures.subarray(COLUMNS * Math.max(span.from - first, 0), COLUMNS * (span.to - first + 1)),
  });

  // From the newest year back, since most updates need no more than three.
  let filledFrom = last + 1;
  function table(span: Span): PeriodTable {
    while (filledFrom > span.from) {
      const year = yearSpan(calendar, yearAndNumber(calendar, filledFrom - 1).year);
      fillYear(partOf(year), population);
      filledFrom = year.from;
    }
    return partOf(span);
  }

  return {
    calendar,
    from: first,
    to: last,
    table,
    rows: (span) => periodRows(table(span)),
    json: (header, span) => periodsJson(header, table(span)),
    essence(span) {
      const some = within(periods, first, span);
      const people = population && within(population.values, population.start, span);
      return [JSON.stringify([packPeriods(some), people]), bytesOf(packFigures(some))];
    },
  };
}
