import { CALENDARS, type Calendar, type Period, type Span } from './calendar.ts';
import { compareStrata, compareText, type Stratum } from './stratum.ts';

/**
 * - `population`: people at risk in the period. `population-1-january`: a yearly stock.
 * - `attributed`: deaths officially attributed to the event.
 * - `unknown-week`: deaths of week 99, in the yearly calendar.
 * - `qx`: a life table's probability of dying; it has no period, so it is one yearly value at period 0.
 * - `temperature` (the mean, in °C) and `influenza` (any measure of activity) are drivers: they belong to the region,
 *   so their sex, age and cause are `all`.
 */
export const DRIVERS = ['temperature', 'influenza'] as const;
const MEASURES = [
  'deaths',
  'population',
  'population-1-january',
  'attributed',
  'unknown-week',
  'qx',
  ...DRIVERS,
] as const;
export type Measure = (typeof MEASURES)[number];
export type Driver = (typeof DRIVERS)[number];

export const isDriver = ({ measure }: { measure: Measure }): boolean => DRIVERS.some((driver) => driver === measure);

export interface SeriesId extends Stratum {
  region: string;
  measure: Measure;
  calendar: Calendar;
}

/** One measure of one stratum over consecutive periods. NaN is missing. Never changed once built. */
export interface Series extends SeriesId {
  start: Period;
  values: Float64Array;
  /** Its publisher flags every period from this one to its end as provisional. */
  flaggedFrom?: Period;
}

/** Series as they were published on one day. */
export interface Vintage {
  /** An ISO date; absent where the source gives none. */
  asOf?: string;
  series: Series[];
}

export const idOf = ({ region, sex, age, cause, measure, calendar }: SeriesId): SeriesId => ({
  region,
  sex,
  age,
  cause,
  measure,
  calendar,
});

export const seriesKey = (id: SeriesId): string =>
  JSON.stringify([id.region, id.sex, id.age, id.cause, id.measure, id.calendar]);

export const compareSeries = (a: SeriesId, b: SeriesId): number =>
  compareText(a.region, b.region) ||
  compareStrata(a, b) ||
  MEASURES.indexOf(a.measure) - MEASURES.indexOf(b.measure) ||
  CALENDARS.indexOf(a.calendar) - CALENDARS.indexOf(b.calendar);

/** The last period held. */
export const endOf = (series: Series): Period => series.start + series.values.length - 1;

/** Checks the bounds itself, since a read that may give undefined is several times slower. */
export const valueAt = ({ start, values }: Series, period: Period): number =>
  period >= start && period < start + values.length ? values[period - start] : NaN;

/** NaN where there is no such series. */
export const valueIn = (series: Series | undefined, period: Period): number => (series ? valueAt(series, period) : NaN);

/** JSON has no NaN. */
export const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** NaN if any period is missing. */
export function sumOver(series: Series, { from, to }: Span): number {
  let sum = 0;
  for (let period = from; period <= to; period++) sum += valueAt(series, period);
  return sum;
}

/** The span that holds every one of `series`, which share a calendar. */
export const extent = (series: Series[]): Span => ({
  from: series.reduce((first, each) => Math.min(first, each.start), Infinity),
  to: series.reduce((last, each) => Math.max(last, endOf(each)), -Infinity),
});

/** Field by field, since Node 20 gives each spread object a shape of its own, which slows every loop over it. */
export function seriesWith(id: SeriesId, start: Period, values: Float64Array, flaggedFrom?: Period): Series {
  const { region, sex, age, cause, measure, calendar } = id;
  const series: Series = { region, sex, age, cause, measure, calendar, start, values };
  if (flaggedFrom !== undefined) series.flaggedFrom = flaggedFrom;
  return series;
}

export const withFlag = (series: Series, flaggedFrom: Period | undefined): Series =>
  seriesWith(series, series.start, series.values, flaggedFrom);

export function buildSeries(id: SeriesId, { from, to }: Span, value: (period: Period) => number): Series {
  const values = new Float64Array(Math.max(0, to - from + 1));
  for (let i = 0; i < values.length; i++) values[i] = value(from + i);
  return seriesWith(id, from, values);
}

/** A value for each period of `span`, which holds the whole series: NaN beyond it, or if there is none. */
export function valuesOver(series: Series | undefined, { from, to }: Span): Float64Array {
  if (series?.values.length === to - from + 1) return series.values;
  const values = new Float64Array(to - from + 1).fill(NaN);
  if (series) values.set(series.values, series.start - from);
  return values;
}

/** Without missing values at either end; empty if there are no others. */
export function trim(series: Series): Series {
  const { start, values, flaggedFrom } = series;
  let end = values.length;
  while (end > 0 && !Number.isFinite(values[end - 1])) end--;
  let skipped = 0;
  while (skipped < end && !Number.isFinite(values[skipped])) skipped++;
  const kept = end - skipped === values.length ? values : values.subarray(skipped, end);
  return seriesWith(series, start + skipped, kept, flaggedFrom);
}

export const extentsOf = (series: Series[]): Map<Calendar, Span> =>
  new Map([...groupBy(series, ({ calendar }) => calendar)].map(([name, all]) => [name, extent(all)]));

/** The parts of `series` that lie in the periods which `others` span. */
export function alongside(series: Series[], others: Series[]): Series[] {
  const spans = extentsOf(others);
  return series.flatMap((each) => {
    const span = spans.get(each.calendar);
    if (!span || span.to < each.start || span.from > endOf(each)) return [];
    const start = Math.max(span.from, each.start);
    return seriesWith(
      each,
      start,
      each.values.subarray(start - each.start, span.to - each.start + 1),
      each.flaggedFrom,
    );
  });
}

export const byKey = (series: Series[]): Map<string, Series> => new Map(series.map((each) => [seriesKey(each), each]));

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
