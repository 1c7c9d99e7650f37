/** Noufaily et al. (2013), with the settings of the US CDC's excess-death figures. */
import * as z from 'zod';
import { type Calendar, dayOf, firstDay, type Period, periodHolding, yearAndNumber } from '../series/calendar.ts';
import { type Series, trim } from '../series/series.ts';
import { negativeBinomialQuantile, negativeBinomialTail } from '../stats/negative-binomial.ts';
import { fitPoissonTrend, type GroupedCounts, type PoissonTrend } from '../stats/poisson-trend.ts';
import type { FitSettings, Forecast, Method, Unknown } from './method.ts';
import { type WeeklyForecaster, weeklyBaseline } from './shared/weekly-refit.ts';

const DEFAULT_YEARS = 5;
/** Weeks on either side of an anniversary that share its seasonal level. */
const HALF_WINDOW = 3;
const WINDOW = 2 * HALF_WINDOW + 1;
/** Seasonal levels between one anniversary and the next; they follow the reference level. */
const BLOCKS = 9;
const REFERENCE = 0;
/** Left out before the current week, so that an event cannot raise its own baseline. */
const RECENT_WEEKS = 26;
const OUTLIER = 2.58;
const YEARS_FOR_TREND = 3;

export const farrington: Method = {
  name: 'farrington',
  summary: 'Quasi-Poisson trend and seasons, past outbreaks down-weighted (Noufaily et al.; US CDC)',
  reads: 'series',
  options: z.strictObject({}),
  fit: ({ targets }, settings) => targets.map((target) => weeklyBaseline(target, settings, forecasterOf)),
};

function forecasterOf(observed: Series, { level, years = DEFAULT_YEARS }: FitSettings): WeeklyForecaster {
  const { calendar, start, values } = trim(observed);
  // A window may start a few weeks before the series, as in R.
  const padded = new Float64Array(HALF_WINDOW + values.length).fill(NaN);
  padded.set(values, HALF_WINDOW);
  const counts = padded.map((count) => count || 0);
  const weights = padded.map((count) => Number(!Number.isNaN(count)));
  const tooShort = { reason: `needs ${years} years of earlier weeks: supply them, or lower "years"` };

  return (week, frozen) => {
    const references = referenceWeeks(calendar, week, years, frozen);
    if (references[0] < start) return tooShort;
    const first = references[0] - HALF_WINDOW;
    const wanted = Math.min(week - RECENT_WEEKS - 1, frozen) - first + 1;
    const from = references[0] - start;
    const to = from + wanted;
    const runs = seasonsOf(references, Math.min(to, counts.length) - from);
    const data = { counts: counts.subarray(from, to), weights: weights.subarray(from, to), runs, groups: 1 + BLOCKS };
    return faultOf(data, wanted, years) ?? predict(data, week - first, years >= YEARS_FOR_TREND, level);
  };
}

/**
 * The weeks nearest the same date in each of `years` years, oldest first, and then in the year after them.
 * That last one is `week` itself, unless the baseline was frozen more than a year before it.
 */
function referenceWeeks(calendar: Calendar, week: Period, years: number, frozen: Period): Period[] {
  const start = firstDay(calendar, week);
  const { year, number: month } = yearAndNumber('monthly', periodHolding('monthly', start));
  const date = start - dayOf(year, month, 0);
  const yearsAgo = (back: number): Period => week + Math.round((dayOf(year - back, month, date) - start) / 7);
  let skipped = 0;
  while (yearsAgo(skipped + 1) > frozen) skipped++;
  const references = [];
  for (let back = skipped + years; back >= skipped; back--) references.push(yearsAgo(back));
  return references;
}

/** The seasonal levels of `length` weeks, from just before the first reference week. */
function seasonsOf(references: Period[], length: number): GroupedCounts['runs'] {
  const runs: GroupedCounts['runs'] = [];
  let start = 0;
  for (let year = 1; year < references.length; year++) {
    const gap = references[year] - references[year - 1] - WINDOW;
    for (let group = REFERENCE; group <= BLOCKS && start < length; group++) {
      const weeks = group === REFERENCE ? WINDOW : Math.floor(gap / BLOCKS) + Number(group <= gap % BLOCKS);
      runs.push({ start, end: Math.min(start + weeks, length), group });
      start += weeks;
    }
  }
  return runs;
}

function faultOf({ counts, weights, runs }: GroupedCounts, wanted: number, years: number): Unknown | undefined {
  let present = 0;
  let references = 0;
  let deaths = 0;
  for (let t = 0; t < weights.length; t++) present += weights[t];
  for (const { start, end, group } of runs) {
    for (let t = start; group === REFERENCE && t < end; t++) {
      references += weights[t];
      deaths += counts[t];
    }
  }
  if (present < wanted / 2 || references < (years * WINDOW) / 2) {
    return { reason: 'over half of the weeks that the baseline rests on are missing' };
  }
  return deaths > 0 ? undefined : { reason: 'no deaths at this time of the earlier years' };
}

function predict(data: GroupedCounts, time: number, tryTrend: boolean, level: number): Forecast | Unknown {
  const withTrend = tryTrend ? fitWithoutOutbreaks(data, true) : undefined;
  const keepTrend = withTrend && isReached(withTrend.predict(REFERENCE, time), data.counts);
  const fit = keepTrend ? withTrend : fitWithoutOutbreaks(data, false);
  if (!fit) return { reason: 'the regression did not converge' };

  const expected = fit.predict(REFERENCE, time);
  const dispersion = Math.max(fit.dispersion, 1);
  const upper = negativeBinomialQuantile((1 + level) / 2, expected, dispersion);
  // A vast dispersion puts nearly all the chance on zero, so that every ordinary week would be in excess.
  if (upper < Math.floor(expected)) return { reason: 'an earlier count is too far from the rest to set limits' };
  return {
    expected,
    lower: negativeBinomialQuantile((1 - level) / 2, expected, dispersion),
    upper: Math.max(upper, expected),
    tail: (count) => negativeBinomialTail(count, expected, dispersion),
    details: { dispersion },
  };
}

function isReached(prediction: number, counts: Float64Array): boolean {
  for (let t = counts.length - 1; t >= 0; t--) if (counts[t] >= prediction) return true;
  return false;
}

/** For the weights of each refit in turn: a new array would cost as much as the fit. */
let scratch = new Float64Array(0);

/** Fits, gives weeks with a high Anscombe residual less weight, and fits once more. */
function fitWithoutOutbreaks(data: GroupedCounts, withTrend: boolean): PoissonTrend | undefined {
  const fit = fitPoissonTrend(data, withTrend ? 0 : undefined);
  const outbreaks = fit?.residualsAbove(OUTLIER, Math.max(fit.dispersion, 1));
  if (!fit || !outbreaks?.length) return fit;

  if (scratch.length < data.weights.length) scratch = new Float64Array(data.weights.length);
  const weights = scratch.subarray(0, data.weights.length);
  weights.set(data.weights);
  let weeks = 0;
  for (let t = 0; t < weights.length; t++) weeks += weights[t];
  let total = weeks;
  for (const { time, residual } of outbreaks) {
    weights[time] = 1 / (residual * residual);
    total += weights[time] - 1;
  }
  const refit = fitPoissonTrend({ ...data, weights }, withTrend ? fit.slope : undefined);
  // Scaling the weights to sum to the number of weeks changes only the dispersion.
  if (refit) refit.dispersion *= weeks / total;
  return refit;
}
