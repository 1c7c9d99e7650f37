/** Seasonal ARIMA with no constant, by exact maximum likelihood: R's arima, and in its signs. */
import { minimise } from './minimise.ts';

/** At most one term of each kind, so that a model is stationary and invertible if every |coefficient| < 1. */
type Order = [autoregressive: 0 | 1, differenced: 0 | 1, movingAverage: 0 | 1];

export interface SarimaOrder {
  order: Order;
  seasonal: Order;
  period: number;
}

/** Zero for a term that the model lacks. */
interface Coefficients {
  ar: number;
  ma: number;
  seasonalAr: number;
  seasonalMa: number;
}

export interface Sarima extends Coefficients {
  /** The standard deviation of the innovations. */
  sigma: number;
  forecast(steps: number): Float64Array;
  /** The errors of that forecast, were these the coming innovations, in units of sigma. */
  errors(innovations: Float64Array): Float64Array;
  standardErrors(steps: number): Float64Array;
}

const LARGEST_COEFFICIENT = 0.98;
/** After this many seasons an innovation has all but died away, even at the largest coefficient. */
const MEMORY = 200;

/** Undefined if the series is too short or never varies, or the search does not settle. */
export function fitSarima(series: ArrayLike<number>, { order, seasonal, period }: SarimaOrder): Sarima | undefined {
  const differencing = times(term(1, -order[1]), term(period, -seasonal[1]));
  const lost = order[1] + seasonal[1] * period;
  const differenced = filter(Float64Array.from(series), differencing, []);
  const stationary = differenced.subarray(lost);
  if (stationary.length <= period + 1) return undefined;

  const present = [order[0], order[2], seasonal[0], seasonal[2]];
  const modelAt = (point: number[]): Arma & Coefficients => {
    const free = point.map((x) => LARGEST_COEFFICIENT * Math.tanh(x));
    const [ar, ma, seasonalAr, seasonalMa] = present.map((has) => (has ? (free.shift() ?? 0) : 0));
    const numerator = times(term(1, ma), term(period, seasonalMa));
    const denominator = times(term(1, -ar), term(period, -seasonalAr));
    return { ar, ma, seasonalAr, seasonalMa, numerator, denominator, memory: MEMORY * period };
  };
  const start = present.filter(Boolean).map(() => 0);
  const best = minimise((point) => predict(stationary, modelAt(point), 0).deviance, start, 0.3);
  if (!best) return undefined;

  const model = modelAt(best);
  const { ar, ma, seasonalAr, seasonalMa } = model;
  const { sigma } = predict(stationary, model, 0);
  const integrated = times(model.denominator, differencing);
  const errors = (innovations: Float64Array): Float64Array =>
    filter(innovations, model.numerator, integrated).map((error) => sigma * error);
  return {
    ar,
    ma,
    seasonalAr,
    seasonalMa,
    sigma,
    errors,
    forecast(steps) {
      const extended = Float64Array.from([...differenced, ...predict(stationary, model, steps).future]);
      return filter(extended, [], differencing).subarray(series.length);
    },
    standardErrors(steps) {
      let variance = 0;
      return errors(impulse(steps)).map((weight) => {
        variance += weight ** 2;
        return Math.sqrt(variance);
      });
    },
  };
}

/** 1 + Σ weight · B^lag in the backshift operator B, with the leading 1 left unwritten. */
type Polynomial = { lag: number; weight: number }[];

/** denominator(B) x = numerator(B) e, where an innovation e is forgotten after `memory` steps. */
interface Arma {
  numerator: Polynomial;
  denominator: Polynomial;
  memory: number;
}

const term = (lag: number, weight: number): Polynomial => (weight === 0 ? [] : [{ lag, weight }]);

const times = (a: Polynomial, b: Polynomial): Polynomial => [
  ...a,
  ...b,
  ...a.flatMap((x) => b.map((y) => ({ lag: x.lag + y.lag, weight: x.weight * y.weight }))),
];

const impulse = (length: number): Float64Array => new Float64Array(length).fill(1, 0, 1);

/** The output for which denominator(B) output = numerator(B) input, both being zero before they start. */
function filter(input: Float64Array, numerator: Polynomial, denominator: Polynomial): Float64Array {
  const output = new Float64Array(input.length);
  for (let t = 0; t < input.length; t++) {
    let value = input[t];
    for (const { lag, weight } of numerator) if (lag <= t) value += weight * input[t - lag];
    for (const { lag, weight } of denominator) if (lag <= t) value -= weight * output[t - lag];
    // Subnormal numbers are a hundred times slower.
    output[t] = Math.abs(value) < 1e-100 ? 0 : value;
  }
  return output;
}

/** At unit innovation variance: the impulse response, filtered again backwards. */
function autocovariances({ numerator, denominator, memory }: Arma, lags: number): Float64Array {
  const response = filter(impulse(lags + memory), numerator, denominator);
  return filter(response.reverse(), numerator, denominator).reverse();
}

/**
 * The Durbin–Levinson recursion (Brockwell and Davis, section 5.2) predicts each value from all those before it.
 * Its errors give the deviance, −2 log likelihood less a constant; run on past the end, it gives the forecast.
 */
function predict(
  series: Float64Array,
  model: Arma,
  steps: number,
): { deviance: number; sigma: number; future: Float64Array } {
  const values = new Float64Array(series.length + steps);
  values.set(series);
  const covariances = autocovariances(model, values.length);
  let weights = new Float64Array(values.length + 1);
  let previous = new Float64Array(values.length + 1);
  let variance = covariances[0];
  let squares = 0;
  let logDeterminant = 0;
  for (let t = 0; t < values.length; t++) {
    let prediction = 0;
    let unexplained = covariances[t + 1];
    for (let lag = 1; lag <= t; lag++) {
      prediction += weights[lag] * values[t - lag];
      unexplained -= weights[lag] * covariances[t + 1 - lag];
    }
    if (t < series.length) {
      squares += (values[t] - prediction) ** 2 / variance;
      logDeterminant += Math.log(variance);
    } else values[t] = prediction;

    const partial = unexplained / variance;
    variance *= 1 - partial ** 2;
    if (Math.abs(partial) < 1e-14) continue;
    [weights, previous] = [previous, weights];
    for (let lag = 1; lag <= t; lag++) weights[lag] = previous[lag] - partial * previous[t + 1 - lag];
    weights[t + 1] = partial;
  }
  const sigma = Math.sqrt(squares / series.length);
  return {
    deviance: 2 * series.length * Math.log(sigma) + logDeterminant,
    sigma,
    future: values.subarray(series.length),
  };
}
