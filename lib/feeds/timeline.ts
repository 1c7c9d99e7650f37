/** A series' figures, each worked out only when it is needed, and once. */
import type { Assessment } from '../series/assessment.ts';
import { type Period, type Span, yearAndNumber, yearSpan } from '../series/calendar.ts';
import type { PeopleAtRisk } from '../series/evaluation.ts';
import { packFigures, packPeriods } from '../series/packed-periods.ts';
import { bytesOf } from '../stats/doubles.ts';
import { remember } from '../stats/remember.ts';
import { periodRows } from './feed-rows.ts';
import { COLUMNS, fillYear, type PeriodTable } from './figures.ts';
import type { Timeline } from './past.ts';
import { periodsJson, rowsJson } from './periods-json.ts';
import type { PeriodRow } from './schemas.ts';

export interface SeriesTimeline extends Timeline {
  table(span: Span): PeriodTable;
  rows(span: Span): PeriodRow[];
  /** The span must end with a year, or with the series. */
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

  const yearHolding = (period: Period): Span => yearSpan(calendar, yearAndNumber(calendar, period).year);

  // From the newest year back, since most updates need no more than three.
  let filledFrom = last + 1;
  function table(span: Span): PeriodTable {
    while (filledFrom > span.from) {
      const year = yearHolding(filledFrom - 1);
      fillYear(partOf(year), population);
      filledFrom = year.from;
    }
    return partOf(span);
  }

  // By the year, since the history, its pieces and the recent periods hold the same rows.
  const yearJson = remember((from: Period) => rowsJson(table({ from, to: yearHolding(from).to })));
  function json(header: object, span: Span): Buffer {
    const years: Buffer[] = [];
    for (let from = span.from; from <= span.to; from = yearHolding(from).to + 1) years.push(yearJson(from));
    return periodsJson(header, years);
  }

  return {
    calendar,
    from: first,
    to: last,
    table,
    rows: (span) => periodRows(table(span)),
    json,
    essence(span) {
      const some = within(periods, first, span);
      const people = population && within(population.values, population.start, span);
      return [JSON.stringify([packPeriods(some), people]), bytesOf(packFigures(some))];
    },
  };
}
