/** The baseline of the EuroMOMO network's MOMO package: a Serfling curve through spring and autumn. */
import * as z from 'zod';
import { ageBand } from '../series/age.ts';
import { type Calendar, type Period, type Span, yearAndNumber, yearSpan } from '../series/calendar.ts';
import { type Series, valueAt } from '../series/series.ts';
import { normalCdf, normalQuantile } from '../stats/distributions.ts';
import { fitPoissonRegression, type PoissonRegression } from '../stats/poisson-regression.ts';
import { type FitSettings, type Forecast, isUnknown, type Method, type Unknown } from './method.ts';
import { periodsOf } from './shared/earlier-years.ts';
import { type WeeklyForecaster, weeklyBaseline } from './shared/weekly-refit.ts';

const WEEKS_PER_YEAR = 52.18;
const DEFAULT_YEARS = 5;
/** With five years, the window is the network's T − 290 < t < T − 3. */
const EXTRA_WEEKS = 25;
const DELAYED_WEEKS = 3;
/** The network draws its 95% limits at 2 standard deviations; other levels are widened in the same ratio. */
const WIDENING = 2 / normalQuantile(0.975);
/** Bands that end below this age have no seasons. */
const ADULT = 18;
/** As in the network's software; its website gives 15–26 and 36–45. */
const FITTED_WEEKS = [...periodsOf({ from: 16, to: 25 }), ...periodsOf({ from: 37, to: 44 })];

export const euromomo: Method = {
  name: 'euromomo',
  summary: 'Poisson trend and sine wave through spring and autumn only, so winters count as excess (EuroMOMO)',
  reads: 'series',
  options: z.strictObject({}),
  fit: ({ targets }, settings) => targets.map((target) => weeklyBaseline(target, settings, forecasterOf)),
};

interface Curve extends PoissonRegression {
  rowAt(week: Period): number[];
}

function forecasterOf(series: Series, { level, years = DEFAULT_YEARS }: FitSettings): WeeklyForecaster {
  const length = Math.round(years * WEEKS_PER_YEAR) + EXTRA_WEEKS;
  // The fit changes only when a spring or autumn week enters or leaves the window.
  let latest: { weeks: Period[]; curve: Curve | Unknown } | undefined;
  return (week, frozen) => {
    const to = Math.min(week - DELAYED_WEEKS - 1, frozen);
    const weeks = springsAndAutumns(series.calendar, { from: to - length + 1, to });
    if (latest?.weeks.length !== weeks.length || latest.weeks[0] !== weeks[0]) {
      latest = { weeks, curve: fitCurve(series, weeks) };
    }
    return isUnknown(latest.curve) ? latest.curve : predict(latest.curve, week, valueAt(series, week), level);
  };
}

function springsAndAutumns(calendar: Calendar, { from, to }: Span): Period[] {
  const weeks = [];
  for (let year = yearAndNumber(calendar, from).year; yearSpan(calendar, year).from <= to; year++) {
    const before = yearSpan(calendar, year).from - 1;
    for (const number of FITTED_WEEKS)
      if (before + number >= from && before + number <= to) weeks.push(before + number);
  }
  return weeks;
}

function fitCurve(series: Series, wanted: Period[]): Curve | Unknown {
  const weeks = wanted.filter((week) => !Number.isNaN(valueAt(series, week)));
  if (weeks.length < wanted.length / 2) {
    return { reason: 'over half of the earlier spring and autumn weeks are missing: supply them, or lower "years"' };
  }
  const counts = weeks.map((week) => valueAt(series, week));
  if (!counts.some(Boolean)) return { reason: 'no deaths in the earlier spring and autumn weeks' };

  const children = (ageBand(series.age)?.to ?? Infinity) < ADULT;
  const rowAt = (week: Period): number[] => {
    const time = (week - weeks[0]) / WEEKS_PER_YEAR;
    return children ? [1, time] : [1, time, Math.sin(2 * Math.PI * time), Math.cos(2 * Math.PI * time)];
  };
  const fit = fitPoissonRegression(weeks.map(rowAt), counts);
  return fit ? { ...fit, rowAt } : { reason: 'the regression did not converge' };
}

/** Counts to the power 2/3 are nearly normal (Farrington et al., 1996). */
function predict(curve: Curve, week: Period, observed: number, level: number): Forecast {
  const row = curve.rowAt(week);
  const expected = curve.predict(row);
  const dispersion = Math.max(curve.dispersion, 1);
  const sigma = Math.sqrt((4 / 9) * Math.cbrt(expected) * dispersion * (1 + expected * curve.variance(row)));
  const zScore = (count: number): number => (count ** (2 / 3) - expected ** (2 / 3)) / sigma;
  const limit = (p: number): number => Math.max(expected ** (2 / 3) + WIDENING * normalQuantile(p) * sigma, 0) ** 1.5;
  return {
    expected,
    lower: limit((1 - level) / 2),
    upper: limit((1 + level) / 2),
    tail: (count) => (count > 0 ? normalCdf(-zScore(count) / WIDENING) : 1),
    details: Number.isNaN(observed) ? { dispersion } : { dispersion, z_score: zScore(observed) },
  };
}
