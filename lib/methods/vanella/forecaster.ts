/** Which fit forecasts which week. Each is made, and simulated, when first needed. */

import { remember } from '../../stats/remember.ts';
import type { Unknown } from '../method.ts';
import type { Column } from './columns.ts';
import { fitModel, type Model } from './model.ts';
import { type Simulation, simulate, type Trajectories } from './simulation.ts';
import type { Logistic } from './trend.ts';
import { type Week, YEAR, yearEndBefore } from './weeks.ts';

export interface ForecasterSettings extends Partial<Logistic> {
  years: number;
  trajectories: number;
  seed: number;
  /** The last week that may be fitted, and the last that any region has. */
  frozen: Week;
  last: Week;
}

export interface Forecaster {
  /** The end of the year before, as the paper forecasts 2020 from 2019; or the week at which the fit is frozen. */
  originOf(week: Week): Week;
  modelAt(origin: Week): Model | Unknown;
  /** The trajectories of some columns' sum, kept for as long as the same `region` is asked about. */
  trajectoriesOf(region: string, columns: Column[], model: Model): Trajectories;
}

/** Years that ended over six months before the data do get a tenth of the trajectories, to keep a long history cheap. */
const FULL_YEARS = 1.5;
const PAST_SHARE = 0.1;
const FEWEST = 1000;

export function forecasterOf(regions: Column[][], settings: ForecasterSettings): Forecaster {
  const { frozen, last, trajectories, seed } = settings;
  const modelAt = remember((origin: Week) => {
    const horizon = origin === frozen ? Math.max(last - origin, YEAR) : YEAR;
    return fitModel(regions, origin, { ...settings, horizon });
  });
  const simulationOf = remember((model: Model): Simulation => {
    const full = model.origin === frozen || model.origin >= last - FULL_YEARS * YEAR;
    const fewer = Math.min(trajectories, Math.max(Math.round(PAST_SHARE * trajectories), FEWEST));
    return simulate(model, full ? trajectories : fewer, seed);
  });

  let kept = { region: '', sums: new Map<string, Trajectories>() };
  return {
    originOf: (week) => (week > frozen ? frozen : yearEndBefore(week)),
    modelAt,
    trajectoriesOf(region, columns, model) {
      if (kept.region !== region) kept = { region, sums: new Map() };
      const key = `${model.origin} ${columns.map((column) => model.columns.indexOf(column))}`;
      const drawn = kept.sums.get(key) ?? simulationOf(model)(columns);
      kept.sums.set(key, drawn);
      return drawn;
    },
  };
}
