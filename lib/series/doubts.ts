/** Counts that are probably wrong. Each is judged by the counts before it alone, so later data never change a verdict. */
import type { Doubt } from './assessment.ts';
import { isWeekly, type Period, periodsPerYear, type Span } from './calendar.ts';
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
  if (isImplausible(series, period, breaks)) return 'implausible';
  return isUnreported(series, period, breaks) ? 'unreported' : undefined;
}

/** The periods whose counts a period's is judged by. */
function windowBefore({ calendar, start }: Series, period: Period, breaks: Period[]): Span {
  const length = Math.max(Math.round(YEARS * periodsPerYear(calendar)), LEAST_WINDOW);
  let from = Math.max(period - length, start);
  for (const restart of breaks) if (restart <= period) from = Math.max(from, restart);
  return { from, to: period - 1 };
}

/** Whether the median is below `limit`. It spares nearly every count the sorting. */
function isUsuallyBelow(limit: number, { start, values }: Series, { from, to }: Span): boolean {
  let below = 0;
  let others = 0;
  for (let i = from - start; i <= to - start && 2 * below <= to - from; i++) {
    if (values[i] < limit) below++;
    else if (values[i] >= limit) others++;
  }
  return below >= others;
}

function inOrder({ start, values }: Series, { from, to }: Span): Float64Array {
  // Missing counts go last.
  const sorted = values.slice(from - start, to + 1 - start).sort();
  return sorted.subarray(0, sorted.findLastIndex(Number.isFinite) + 1);
}

const quantile = (sorted: Float64Array, share: number): number => sorted[Math.floor(share * (sorted.length - 1))];

const plusChance = (count: number): number => (Math.sqrt(count) + BEYOND_CHANCE / 2) ** 2;
const isJump = (from: number, to: number): boolean => to > IMPLAUSIBLE.jump * from && to > plusChance(from + 1);

function isImplausible(series: Series, period: Period, breaks: Period[] = []): boolean {
  if (!hasJumpedFrom(0, series, period)) return false;
  const window = windowBefore(series, period, breaks);
  if (!isUsuallyBelow(valueAt(series, period) / IMPLAUSIBLE.jump, series, window)) return false;
  const earlier = inOrder(series, window);
  return earlier.length >= IMPLAUSIBLE.leastHistory && hasJumpedFrom(quantile(earlier, 0.5), series, period);
}

/** Those of a span. Only the few periods that follow a jump need a closer look. */
export function implausibleIn(series: Series, { from, to }: Span): Period[] {
  const found: Period[] = [];
  let lastJump = -Infinity;
  for (let period = from - IMPLAUSIBLE.periods; period <= to; period++) {
    if (isJump(valueAt(series, period - 1) || 0, valueAt(series, period))) lastJump = period;
    if (period >= from && period - lastJump < IMPLAUSIBLE.periods && isImplausible(series, period)) found.push(period);
  }
  return found;
}

/** Lately, from the count before or from `usual` if that is higher; and it has stayed up. */
function hasJumpedFrom(usual: number, series: Series, period: Period): boolean {
  const count = valueAt(series, period);
  for (let jump = period; jump > period - IMPLAUSIBLE.periods; jump--) {
    const before = Math.max(valueAt(series, jump - 1) || 0, usual);
    if (isJump(before, count) && isJump(before, valueAt(series, jump))) return true;
  }
  return false;
}

export function isUnreported(series: Series, period: Period, breaks: Period[] = []): boolean {
  const count = valueAt(series, period);
  if (Number.isNaN(count) || isAsLastYear(series, period)) return false;
  const window = windowBefore(series, period, breaks);
  if (isUsuallyBelow(Math.max(count / UNREPORTED.share, plusChance(count + 1)), series, window)) return false;
  const earlier = inOrder(series, window);
  if (earlier.length < UNREPORTED.leastHistory) return false;
  const usual = quantile(earlier, 0.5);
  const spread = quantile(earlier, 0.25) / usual;
  return count < usual * spread ** UNREPORTED.spreads;
}

/** Counts by date of registration dip at the same holiday each year. */
function isAsLastYear(series: Series, period: Period): boolean {
  if (!isWeekly(series.calendar)) return false;
  const limit = valueAt(series, period) / YEARLY_DIP;
  return valueAt(series, period - 52) < limit || valueAt(series, period - 53) < limit;
}
