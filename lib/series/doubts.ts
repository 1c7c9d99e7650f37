/** Counts that are probably wrong. Each is judged by the counts before it alone, so later data never change a verdict. */
import type { Doubt } from './assessment.ts';
import { isWeekly, type Period, periodsPerYear } from './calendar.ts';
import { type Series, valueAt } from './series.ts';

/** The usual count is the median of this many years, or of `LEAST_WINDOW` periods where that is more. */
const YEARS = 2;
const LEAST_WINDOW = 8;

/** In Poisson deviations. By chance, 3 counts in 10 million are further out. */
const BEYOND_CHANCE = 5;

/**
 * An extra digit multiplies a count by ten at once. Epidemics reach such heights too, as in Bergamo and New York in
 * 2020, but by steps of two or three. The doubt lasts for `periods` while the counts stay up.
 */
const IMPLAUSIBLE = { jump: 5, periods: 4, leastHistory: 3 };

/**
 * At most this `share` of the usual count, and `spreads` times as far below it as the lower quartile, on the log
 * scale: deaths from influenza halve every summer. A fall that lasts a quarter of the window is thus the new level.
 */
const UNREPORTED = { share: 0.62, spreads: 5, leastHistory: 8 };

/** A count above this share of the same week's a year before is no news. */
const YEARLY_DIP = 0.8;

/**
 * A period whose reports are still coming in is low for that reason: its caller must not call it `unreported`.
 * Counts before the latest of `breaks` are no guide.
 */
export function doubtAt(series: Series, period: Period, breaks: Period[] = []): Doubt | undefined {
  const count = valueAt(series, period);
  if (Number.isNaN(count)) return undefined;
  const window = Math.max(Math.round(YEARS * periodsPerYear(series.calendar)), LEAST_WINDOW);
  const end = period - series.start;
  let begin = Math.max(end - window, 0);
  for (const restart of breaks) if (restart <= period) begin = Math.max(begin, restart - series.start);
  if (!mayStandOut(count, series.values, begin, end)) return undefined;

  const earlier = series.values.subarray(begin, end).filter(Number.isFinite).sort();
  if (isImplausible(series, period, earlier)) return 'implausible';
  return isUnreported(count, earlier) && !isYearlyDip(series, period) ? 'unreported' : undefined;
}

const quantile = (sorted: Float64Array, share: number): number => sorted[Math.floor(share * (sorted.length - 1))];

const plusChance = (count: number): number => (Math.sqrt(count) + BEYOND_CHANCE / 2) ** 2;
const highestPlausible = (usual: number): number => Math.max(IMPLAUSIBLE.jump * usual, plusChance(usual + 1));
/** The least usual count beside which `count` is too low. */
const farAbove = (count: number): number => Math.max(count / UNREPORTED.share, plusChance(count + 1));

/** Spares nearly every count the sorting: half of the earlier ones must lie far to one side of it. */
function mayStandOut(count: number, values: Float64Array, from: number, to: number): boolean {
  const high = farAbove(count);
  const low = count > highestPlausible(0) ? count / IMPLAUSIBLE.jump : -1;
  let far = 0;
  let near = 0;
  for (let i = from; i < to; i++) {
    if (values[i] >= high || values[i] <= low) far++;
    else if (values[i] > low) near++;
    if (2 * near > to - from) return false;
  }
  return far > 0 && far >= near;
}

function isImplausible(series: Series, period: Period, earlier: Float64Array): boolean {
  if (earlier.length < IMPLAUSIBLE.leastHistory) return false;
  const usual = quantile(earlier, 0.5);
  for (let jump = period; jump > period - IMPLAUSIBLE.periods; jump--) {
    const before = Math.max(valueAt(series, jump - 1) || 0, usual);
    if (Math.min(valueAt(series, jump), valueAt(series, period)) > highestPlausible(before)) return true;
  }
  return false;
}

function isUnreported(count: number, earlier: Float64Array): boolean {
  if (earlier.length < UNREPORTED.leastHistory) return false;
  const usual = quantile(earlier, 0.5);
  const spread = quantile(earlier, 0.25) / usual;
  return usual >= farAbove(count) && count < usual * spread ** UNREPORTED.spreads;
}

/** Counts by date of registration dip at the same holiday each year. */
function isYearlyDip(series: Series, period: Period): boolean {
  if (!isWeekly(series.calendar)) return false;
  const count = valueAt(series, period);
  return [52, 53].some((weeks) => valueAt(series, period - weeks) < count / YEARLY_DIP);
}
