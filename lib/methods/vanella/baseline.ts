/** The baseline of any sum of columns over any weeks: they are added up within each trajectory. */
import type { Period, Span } from '../../series/calendar.ts';
import { groupBy, type Series, sumOver, valueAt } from '../../series/series.ts';
import { stratumKey } from '../../series/stratum.ts';
import { quantiles } from '../../stats/quantiles.ts';
import { remember } from '../../stats/remember.ts';
import { sum } from '../../stats/summary.ts';
import { type Baseline, type Forecast, isUnknown, type Unknown } from '../method.ts';
import { POPULATION_OUT_OF_REACH } from '../shared/demography/population.ts';
import { periodsOf } from '../shared/earlier-years.ts';
import type { Column } from './columns.ts';
import type { Forecaster } from './forecaster.ts';
import { indexDetails, type Model, TOO_SHORT } from './model.ts';
import { periodOfWeek, type Week, weekOf, YEAR } from './weeks.ts';

/** What is to be forecast. */
export interface Sum {
  observed: Series;
  attributed?: Series;
  columns: Column[];
}

/**
 * Some deaths, as expected and in each trajectory. The expected value is the sum of the columns' medians, so that it
 * adds up: the median of their sum drifts upwards as the walks spread, to double in a small country's last weeks.
 */
interface Sample {
  expected: number;
  deaths: Float32Array;
}

export function baselineOf(target: Sum, forecaster: Forecaster, level: number): Baseline {
  const { observed, columns } = target;
  // A region's totals, and all the pooled strata, reuse the trajectories of these few parts.
  const parts = [...groupBy(columns, ({ deaths }) => stratumKey(deaths)).values()];
  const upliftOf = remember((model: Model) => uplift(target, model));
  const modelAt = remember((origin: Week): Model | Unknown => {
    const model = forecaster.modelAt(origin);
    return isUnknown(model) || columns.every((column) => model.columns.includes(column)) ? model : TOO_SHORT;
  });

  const sampleOf = (week: Week): Sample | Unknown => {
    const model = modelAt(forecaster.originOf(week));
    if (isUnknown(model)) return model;
    const step = week - model.origin - 1;
    if (step >= model.indexForecast.length) return { reason: 'too far past the end of the data' };
    const samples = parts.map((part) => {
      const { deaths, expected } = forecaster.trajectoriesOf(observed.region, part, model);
      const trajectories = deaths.length / expected.length;
      return { expected: expected[step], deaths: deaths.subarray(step * trajectories, (step + 1) * trajectories) };
    });
    const sample = addUp(samples, upliftOf(model));
    return Number.isFinite(sample.expected) ? sample : { reason: POPULATION_OUT_OF_REACH };
  };

  const total = (span: Span): Forecast | Unknown => {
    const samples = [];
    for (const period of periodsOf(span)) {
      const sample = sampleOf(weekOf(observed.calendar, period));
      if (isUnknown(sample)) return sample;
      samples.push(sample);
    }
    return forecastOf(addUp(samples, 1), level, unattributed(target, span));
  };

  const forecast = (period: Period): Forecast | Unknown => {
    const made = total({ from: period, to: period });
    if (isUnknown(made) || observed.sex !== 'all' || observed.age !== 'all') return made;
    const week = weekOf(observed.calendar, period);
    const isWeek53 = periodOfWeek(observed.calendar, week) !== period;
    const index = indexDetails(modelAt(forecaster.originOf(week)) as Model, week, level, !isWeek53);
    return { ...made, details: { ...made.details, ...index } };
  };
  return { observed, forecast, total };
}

/** Trajectory by trajectory, for as many as all the samples have. */
function addUp(samples: Sample[], scale: number): Sample {
  if (samples.length === 1 && scale === 1) return samples[0];
  const size = Math.min(...samples.map(({ deaths }) => deaths.length));
  const sums = samples[0].deaths.slice(0, size);
  for (let k = 1; k < samples.length; k++) addTo(sums, samples[k].deaths);
  if (scale !== 1) for (let i = 0; i < size; i++) sums[i] *= scale;
  return { expected: scale * sum(samples.map(({ expected }) => expected)), deaths: sums };
}

function addTo(sums: Float32Array, values: Float32Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += values[i];
}

/** A total may hold deaths of unknown age or sex, which no column does. They keep their share of the last year. */
function uplift({ observed, columns }: Sum, { origin }: Model): number {
  let whole = 0;
  let parts = 0;
  for (let week = origin - YEAR + 1; week <= origin; week++) {
    const at = (series: Series): number => valueAt(series, periodOfWeek(series.calendar, week));
    const count = at(observed);
    const inColumns = sum(columns.map(({ deaths }) => at(deaths)));
    if (Number.isNaN(count + inColumns)) continue;
    whole += count;
    parts += inColumns;
  }
  // Published totals differ from their parts in the last digits.
  return parts > 0 && Math.abs(whole / parts - 1) > 1e-6 ? whole / parts : 1;
}

const unattributed = ({ observed, attributed }: Sum, span: Span): number =>
  attributed ? sumOver(observed, span) - sumOver(attributed, span) : NaN;

function forecastOf({ expected, deaths }: Sample, level: number, unattributed: number): Forecast {
  const [least, least75, upper_75, upper] = quantiles(deaths, [(1 - level) / 2, 0.125, 0.875, (1 + level) / 2]);
  // No rate reaches zero, but a week with no deaths is no deficit where under one is within the limits.
  const [lower, lower_75] = [least, least75].map((limit) => (limit < 1 ? 0 : Math.min(limit, expected)));
  const net = {
    net_excess: unattributed - expected,
    net_excess_lower: unattributed - upper,
    net_excess_upper: unattributed - lower,
  };
  const tail = (count: number): number => {
    let atLeast = 1;
    for (let i = 0; i < deaths.length; i++) atLeast += Number(deaths[i] >= count);
    return atLeast / (deaths.length + 1);
  };
  return { expected, lower, upper, tail, details: { lower_75, upper_75, ...(Number.isNaN(unattributed) ? {} : net) } };
}
