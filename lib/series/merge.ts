import type { Period } from './calendar.ts';
import {
  alongside,
  buildSeries,
  byKey,
  compareSeries,
  endOf,
  extent,
  type Series,
  seriesKey,
  seriesWith,
  trim,
  type Vintage,
  valueAt,
  valueIn,
  withFlag,
} from './series.ts';
import { withTotals } from './totals.ts';

/** Sums of the same fractions in another order differ in their last digits. */
const differ = (a: number, b: number): boolean => Math.abs(a - b) > 1e-9 * Math.max(1, Math.abs(a));

/** Sources that share deaths out between bands round the fractions. */
const ROUNDING = 0.5;

/** Whichever reaches further says which periods are flagged as provisional; `over`, if they end together. */
function overlay(under: Series | undefined, over: Series): Series {
  if (!under) return over;
  const { from, to } = extent([under, over]);
  const values = new Float64Array(to - from + 1).fill(NaN);
  values.set(under.values, under.start - from);
  over.values.forEach((value, i) => {
    if (!Number.isNaN(value)) values[over.start - from + i] = value;
  });
  const { flaggedFrom } = endOf(over) === to ? over : under;
  return seriesWith(over, from, values, flaggedFrom);
}

/** For each stored total, the periods in which `later` revises a part of it and leaves the total unsaid. */
function totalsInDoubt(stored: Map<string, Series>, later: Series[]): Map<string, Set<Period>> {
  const stated = byKey(later);
  const doubts = new Map<string, Set<Period>>();
  for (const [partKey, part] of stated) {
    const was = stored.get(partKey);
    const isRevised = (period: Period): boolean => !!was && differ(valueAt(part, period), valueAt(was, period));
    const revised = Array.from(part.values, (_, i) => part.start + i).filter(isRevised);
    if (revised.length === 0) continue;
    for (const over of [{ sex: 'all' }, { age: 'all' }, { sex: 'all', age: 'all' }] as const) {
      const key = seriesKey({ ...part, ...over });
      for (const period of revised) {
        if (Number.isNaN(valueIn(stored.get(key), period)) || !Number.isNaN(valueIn(stated.get(key), period))) continue;
        doubts.set(key, (doubts.get(key) ?? new Set<Period>()).add(period));
      }
    }
  }
  return doubts;
}

const without = (series: Series, periods: Set<Period> | undefined): Series =>
  periods
    ? { ...series, values: series.values.map((value, i) => (periods.has(series.start + i) ? NaN : value)) }
    : series;

/**
 * A total in doubt is dropped, and so derived afresh, if it was just the sum of its parts or they have outgrown it.
 * Any other holds deaths that its parts do not, and stays.
 */
function dropOutdatedTotals(merged: Map<string, Series>, earlier: Series[], later: Series[]): void {
  const doubts = totalsInDoubt(byKey(earlier), later);
  if (doubts.size === 0) return;
  const [sumsBefore, sumsAfter] = [earlier, [...merged.values()]].map((all) =>
    byKey(withTotals(alongside(all, later).map((each) => without(each, doubts.get(seriesKey(each)))))),
  );
  for (const [key, total] of merged) {
    const isOutdated = (period: Period): boolean =>
      Math.abs(valueIn(sumsBefore.get(key), period) - valueAt(total, period)) < ROUNDING ||
      valueIn(sumsAfter.get(key), period) > valueAt(total, period);
    const periods = doubts.get(key);
    if (periods) merged.set(key, without(total, new Set([...periods].filter(isOutdated))));
  }
}

/** A total that the later series add up to outranks an older total, and older parts cut another way. */
function pinLaterTotals(merged: Map<string, Series>, later: Series[]): void {
  const derived = byKey(withTotals(alongside([...merged.values()], later)));
  for (const total of withTotals(later)) {
    const key = seriesKey(total);
    const current = derived.get(key);
    if (!current) continue;
    const whereWrong = (period: number): number =>
      differ(valueAt(total, period), valueAt(current, period)) ? valueAt(total, period) : NaN;
    const corrections = trim(buildSeries(total, extent([total]), whereWrong));
    if (corrections.values.length) merged.set(key, overlay(merged.get(key), withFlag(corrections, total.flaggedFrom)));
  }
}

/** `later` revises `earlier`. What it does not mention, or leaves empty, stays. */
export function merge(earlier: Series[], later: Series[]): Series[] {
  const stated = later.map(trim).filter((series) => series.values.length > 0);
  const merged = byKey(earlier);
  for (const series of stated) merged.set(seriesKey(series), overlay(merged.get(seriesKey(series)), series));
  // New periods alone can outdate no total.
  if (alongside(earlier, stated).length) {
    dropOutdatedTotals(merged, earlier, stated);
    pinLaterTotals(merged, stated);
  }
  return [...merged.values()]
    .map(trim)
    .filter((series) => series.values.length > 0)
    .sort(compareSeries);
}

/** The data as it stood after each vintage, where each revises those before it. */
export function* accumulate(vintages: Iterable<Vintage>): Generator<Vintage> {
  let series: Series[] = [];
  for (const vintage of vintages) {
    series = merge(series, vintage.series);
    yield { asOf: vintage.asOf, series };
  }
}

/** The data as it stands after all the vintages. */
export const latestOf = (vintages: Vintage[]): Series[] =>
  vintages.reduce((series: Series[], vintage) => merge(series, vintage.series), []);
