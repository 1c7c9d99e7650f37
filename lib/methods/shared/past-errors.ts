/**
 * Prediction intervals for a method that has none of its own. A period or a total is judged by how far the same
 * method missed the same stretch of earlier years, so correlation between weeks, winter's wider spread and the
 * method's bias are all allowed for without being modelled.
 */
import { type Calendar, type Period, periodsPerYear, type Span } from '../../series/calendar.ts';
import { type Series, valueAt } from '../../series/series.ts';
import { remember, rememberInList } from '../../stats/remember.ts';
import type { Baseline, FitSettings, Forecast, Unknown } from '../method.ts';
import { daysIn, frozenAt, horizonOf, periodsOf, yearLongParts } from './earlier-years.ts';
import { type Spread, studentForecast, together } from './student.ts';

export interface Predictor {
  expected(period: Period): number | Unknown;
  /**
   * What the method expects of `period` from data that end `horizon` years before it, making do with a short
   * history if it can; NaN or a reason where not. Without this, past errors are those of `expected`.
   */
  hindcast?(period: Period, horizon: number): number | Unknown;
  /** How many years of past errors to use. */
  errorYears?: number;
}

const ERROR_YEARS = 10;
/** With fewer years of errors than this, typical errors stand in for the rest. */
const ENOUGH_YEARS = 3;
/** Past stretches are also tried up to this many days earlier and later. */
const NEARBY_DAYS = 31;
/** The share of a past stretch that must have both a count and a hindcast. */
const ENOUGH_PERIODS = 0.8;

/** Anscombe's transform, after which Poisson noise has the same standard deviation, ½, at any count. */
const stabilise = (count: number): number => Math.sqrt(count + 3 / 8);
const unstabilise = (value: number): number => Math.max(value, 0) ** 2 - 3 / 8;
const POISSON_VARIANCE = 1 / 4;

/** A baseline with the values of `predictor` and intervals from its past errors. Nothing is computed until asked for. */
export function pastErrorBaseline(observed: Series, predictor: Predictor, { level, trainTo }: FitSettings): Baseline {
  const { calendar } = observed;
  const frozen = frozenAt(calendar, trainTo);
  const expectedAt = remember(predictor.expected);
  const { hindcast = expectedAt, errorYears = ERROR_YEARS } = predictor;
  const hindcastAt = remember((horizon: number) => rememberInList((period) => orNaN(hindcast(period, horizon))));

  /** A frozen baseline errs more with every year, so use errors made as far ahead as the history allows. */
  const errorsBefore = (span: Span): number[] => {
    const last = Math.min(span.from - 1, frozen);
    for (let horizon = predictor.hindcast ? horizonOf(calendar, span.to, frozen) : 1; ; horizon--) {
      const errors = squaredErrors(observed, hindcastAt(horizon), span, last, errorYears);
      if (errors.length >= ENOUGH_YEARS || horizon === 1) return errors;
    }
  };

  const total = (span: Span): Forecast | Unknown => {
    const parts: Part[] = [];
    for (const part of yearLongParts(calendar, span)) {
      let expected = 0;
      for (const period of periodsOf(part)) {
        const value = expectedAt(period);
        if (typeof value !== 'number') return value;
        expected += value;
      }
      parts.push({ span: part, expected, errors: errorsBefore(part) });
    }
    return forecastOf(calendar, parts, level);
  };
  return { observed, forecast: (period) => total({ from: period, to: period }), total };
}

const orNaN = (value: number | Unknown): number => (typeof value === 'number' ? value : NaN);

/** For each earlier year that has one, latest first, the mean squared error over stretches like `span`. */
function squaredErrors(
  observed: Series,
  hindcast: (period: Period) => number,
  span: Span,
  last: Period,
  years: number,
): number[] {
  const perYear = periodsPerYear(observed.calendar);
  const nearby = Math.floor((NEARBY_DAYS * perYear) / 365);
  const firstBack = Math.max(1, Math.floor((span.to - last) / perYear));
  const errors: number[] = [];
  for (let back = firstBack; errors.length < years && back <= firstBack + years; back++) {
    const shift = Math.round(back * perYear);
    let squares = 0;
    let count = 0;
    for (let lag = Math.max(shift - nearby, span.to - last); lag <= shift + nearby; lag++) {
      const error = errorOver(observed, hindcast, span.from - lag, span.to - lag);
      if (Number.isNaN(error)) continue;
      squares += error ** 2;
      count++;
    }
    if (count) errors.push(squares / count);
  }
  return errors;
}

function errorOver(observed: Series, hindcast: (period: Period) => number, from: Period, to: Period): number {
  let deaths = 0;
  let expected = 0;
  let present = 0;
  for (let period = from; period <= to; period++) {
    const count = valueAt(observed, period);
    const value = Number.isNaN(count) ? NaN : hindcast(period);
    if (Number.isNaN(value)) continue;
    deaths += count;
    expected += value;
    present++;
  }
  const share = present / (to - from + 1);
  return share < ENOUGH_PERIODS ? NaN : stabilise(deaths / share) - stabilise(expected / share);
}

/** Up to a year of the span that is being forecast. */
interface Part {
  span: Span;
  expected: number;
  errors: number[];
}

function forecastOf(calendar: Calendar, parts: Part[], level: number): Forecast {
  const expected = parts.reduce((sum, part) => sum + part.expected, 0);
  const spreads = parts.map((part) => {
    const { scale, degreesOfFreedom } = spreadOf(calendar, part);
    // From the part's stabilised scale to that of the whole.
    return { scale: (scale * stabilise(part.expected)) / stabilise(expected), degreesOfFreedom };
  });
  const { lower, upper, tail } = studentForecast(stabilise(expected), together(spreads), level);
  const errorYears = Math.min(...parts.map(({ errors }) => errors.length));
  return {
    expected,
    lower: unstabilise(lower),
    upper: unstabilise(upper),
    tail: (count) => tail(stabilise(count)),
    details: errorYears < ENOUGH_YEARS ? { error_years: errorYears } : undefined,
  };
}

function spreadOf(calendar: Calendar, { span, expected, errors }: Part): Spread {
  const length = span.to - span.from + 1;
  const years = Math.max(errors.length, ENOUGH_YEARS);
  let squares = errors.reduce((sum, error) => sum + error, 0);
  if (years > errors.length) {
    const weeks = (length * daysIn(calendar, span.from)) / 7;
    squares += (years - errors.length) * (POISSON_VARIANCE + (expected * typicalError(weeks) ** 2) / 4);
  }
  // A year's nearby weeks are correlated, and worth about three independent errors; long stretches are worth one.
  const worth = calendar === 'yearly' ? 1 : 1 + 2 / length;
  return { scale: Math.sqrt(Math.max(squares / years, POISSON_VARIANCE)), degreesOfFreedom: Math.round(years * worth) };
}

/** Of a national forecast, relative to it: 7% for a week, falling to 3.5% for a year (a MAPE of 2.8%: Gill et al.). */
const typicalError = (weeks: number): number => 0.07 * weeks ** -0.175;
