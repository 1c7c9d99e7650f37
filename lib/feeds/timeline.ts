/** A series' rows and their JSON, each made only when it is needed, and once. */
import type { Assessment, PeriodAssessment } from '../series/assessment.ts';
import { type Period, type Span, yearAndNumber, yearSpan } from '../series/calendar.ts';
import type { PeopleAtRisk } from '../series/evaluation.ts';
import { packFigures, packPeriods } from '../series/packed-periods.ts';
import { bytesOf } from '../stats/doubles.ts';
import { remember } from '../stats/remember.ts';
import { periodRows } from './feed-rows.ts';
import type { Timeline } from './past.ts';
import { periodsJson, rowsJson } from './periods-json.ts';
import type { PeriodRow } from './schemas.ts';

export interface SeriesTimeline extends Timeline {
  rows(span: Span): PeriodRow[];
  json(header: object, span: Span): Uint8Array;
}

/** The items of `span`, in a list that begins with the period `first`. */
const within = <Item>(items: Item[], first: Period, { from, to }: Span): Item[] =>
  items.slice(Math.max(from - first, 0), Math.max(to - first + 1, 0));

/** The rows come by the year, since the cumulative excess runs from its start. */
interface Year {
  from: Period;
  rows: PeriodRow[];
  json(): Uint8Array;
}

export function timelineOf(assessment: Assessment, population?: PeopleAtRisk): SeriesTimeline {
  const { calendar, periods } = assessment;
  const first = periods[0].period;
  const periodsIn = (span: Span): PeriodAssessment[] => within(periods, first, span);

  const yearNumbered = remember((number: number): Year => {
    const own = periodsIn(yearSpan(calendar, number));
    const rows = periodRows({ calendar, periods: own }, population);
    return { from: own[0].period, rows, json: remember(() => rowsJson(rows)) };
  });
  function yearsIn({ from, to }: Span): Year[] {
    const years: Year[] = [];
    const last = yearAndNumber(calendar, to).year;
    for (let { year } = yearAndNumber(calendar, from); year <= last; year++) years.push(yearNumbered(year));
    return years;
  }
  function jsonOf(year: Year, span: Span): Uint8Array {
    const rows = within(year.rows, year.from, span);
    return rows.length === year.rows.length ? year.json() : rowsJson(rows);
  }

  return {
    calendar,
    from: first,
    to: first + periods.length - 1,
    rows: (span) => ([] as PeriodRow[]).concat(...yearsIn(span).map(({ rows, from }) => within(rows, from, span))),
    json: (header, span) =>
      periodsJson(
        header,
        yearsIn(span).map((year) => jsonOf(year, span)),
      ),
    essence(span) {
      const some = periodsIn(span);
      const people = population && within(population.values, population.start, span);
      return [JSON.stringify([packPeriods(some), people]), bytesOf(packFigures(some))];
    },
  };
}
