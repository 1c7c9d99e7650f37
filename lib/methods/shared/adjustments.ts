/** The two adjustments of CMI Working Paper 180 (sections 3.7 and 3.8), made to the deaths before any method sees them. */
import * as z from 'zod';
import {
  type Calendar,
  firstDay,
  isWeekly,
  lastDay,
  type Period,
  periodHolding,
  yearAndNumber,
  yearSpan,
} from '../../series/calendar.ts';
import { formatPeriod } from '../../series/period.ts';
import { buildSeries, byKey, extent, type Series, seriesKey, valueAt } from '../../series/series.ts';
import { remember } from '../../stats/remember.ts';
import { sum } from '../../stats/summary.ts';
import { daysIn, periodsOf } from './earlier-years.ts';

const month = z.string().regex(/^\d{4}-(0[1-9]|1[0-2])$/, 'expected a month such as 2022-12');
const year = z.string().regex(/^\d{4}$/, 'expected a year such as 2020');

export const adjustmentSettings = z.strictObject({
  /** By region and month: deaths that occurred over deaths that were registered. */
  occurrences: z.record(z.string(), z.record(month, z.number().positive())).optional(),
  /** `true` takes the data's own week 99. Or, by region and year: deaths of unknown week over those of known week. */
  unknownWeek: z.union([z.boolean(), z.record(z.string(), z.record(year, z.number().min(0).max(1)))]).optional(),
});
type AdjustmentSettings = z.output<typeof adjustmentSettings>;

/** What the deaths of a period are multiplied by. */
type Factor = (period: Period) => number;

const ofRegion = <Table>(tables: Record<string, Table> | undefined, region: string): Table | undefined =>
  tables && Object.hasOwn(tables, region) ? tables[region] : undefined;

/** `data` (with totals) with its deaths adjusted. */
export function adjust(data: Series[], { occurrences, unknownWeek }: AdjustmentSettings): Series[] {
  const keyed = byKey(data);
  const uplift = (deaths: Series): Factor | undefined => {
    if (!unknownWeek || !isWeekly(deaths.calendar)) return undefined;
    const given = unknownWeek === true ? undefined : ofRegion(unknownWeek, deaths.region);
    const ratioIn = unknownWeek === true ? unknownWeekRatio(deaths, keyed) : (year: number) => given?.[year] ?? 0;
    return (week) => 1 + ratioIn(yearAndNumber(deaths.calendar, week).year);
  };

  return data.map((series) => {
    if (series.measure !== 'deaths') return series;
    const ratios = ofRegion(occurrences, series.region);
    const factors = [ratios && occurrenceRatio(series.calendar, ratios), uplift(series)].filter((factor) => !!factor);
    if (factors.length === 0) return series;
    return buildSeries(series, extent([series]), (period) =>
      factors.reduce((count, factor) => count * factor(period), valueAt(series, period)),
    );
  });
}

/** Says that a region's observed deaths are not those that were reported. */
export function adjustmentNotes({ occurrences, unknownWeek }: AdjustmentSettings, region: string): string[] {
  const uplifted = typeof unknownWeek === 'object' ? ofRegion(unknownWeek, region) : unknownWeek;
  return [
    ...(ofRegion(occurrences, region) ? ['Registered deaths are adjusted to estimated occurrences.'] : []),
    ...(uplifted ? ["Any deaths of unknown week are shared among their year's weeks."] : []),
  ];
}

/** The months' ratios, weighted by the period's days in each. A month that is not listed has a ratio of 1. */
function occurrenceRatio(calendar: Calendar, ratios: Record<string, number>): Factor {
  return (period) => {
    const first = firstDay(calendar, period);
    const last = lastDay(calendar, period);
    const months = periodsOf({ from: periodHolding('monthly', first), to: periodHolding('monthly', last) });
    const weighted = months.map((month) => {
      const days = Math.min(last, lastDay('monthly', month)) - Math.max(first, firstDay('monthly', month)) + 1;
      return days * (ratios[formatPeriod('monthly', month)] ?? 1);
    });
    return sum(weighted) / daysIn(calendar, period);
  };
}

/** A stratum without a week 99 of its own takes the ratio of the nearest total that has one. */
function unknownWeekRatio(deaths: Series, keyed: Map<string, Series>): (year: number) => number {
  const wider = [{}, { age: 'all' }, { sex: 'all' }, { sex: 'all', age: 'all' }] as const;
  const sources = wider.flatMap((over) => {
    const known = keyed.get(seriesKey({ ...deaths, ...over }));
    const unknown = keyed.get(seriesKey({ ...deaths, ...over, measure: 'unknown-week', calendar: 'yearly' }));
    return known && unknown ? [{ known, unknown }] : [];
  });
  return remember((year: number) => {
    const source = sources.find(({ unknown }) => valueAt(unknown, year) >= 0);
    if (!source) return 0;
    const weeks = periodsOf(yearSpan(deaths.calendar, year));
    const known = sum(weeks.map((week) => valueAt(source.known, week) || 0));
    return known > 0 ? valueAt(source.unknown, year) / known : 0;
  });
}
