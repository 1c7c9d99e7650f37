/** De Nicola, Kauermann and Höhle (2022), section 2: a life table applied to each year's population. */
import * as z from 'zod';
import { type AgeBand, ageBand } from '../series/age.ts';
import { dayOf } from '../series/calendar.ts';
import { buildSeries, endOf, extent, groupBy, type Series, valueAt } from '../series/series.ts';
import type { Sex } from '../series/stratum.ts';
import { remember } from '../stats/remember.ts';
import { sum } from '../stats/summary.ts';
import { type Baseline, type FitSettings, isUnknown, type Method, type Unknown, unknownBaseline } from './method.ts';
import { type Counts, completeYears } from './shared/complete-years.ts';
import { cellFinder, isSplitByAge } from './shared/demography/cells.ts';
import {
  agesOf,
  builtTable,
  deathsByAge,
  finestBands,
  type LifeTable,
  type PopulationBand,
  peopleByAge,
  suppliedTable,
} from './shared/demography/life-table.ts';
import {
  NEEDS_POPULATION,
  POPULATION_OUT_OF_REACH,
  populationSeries,
  projectionNotes,
} from './shared/demography/population.ts';
import { daysIn, frozenAt, horizonOf, tooShort } from './shared/earlier-years.ts';
import { pastErrorBaseline } from './shared/past-errors.ts';

/** Of a table that has to be built, as in the German official tables. */
const DEFAULT_YEARS = 3;

const options = z.strictObject({
  /** The paper's Method 1, 2 or 3. */
  variant: z.literal([1, 2, 3]).default(3),
});
type Settings = FitSettings & z.output<typeof options>;

export const lifeTable: Method<z.output<typeof options>> = {
  name: 'life-table',
  summary: "Yearly deaths from a life table and the year's population by age (De Nicola et al.)",
  reads: 'region',
  options,
  fit: ({ targets, data }, settings) => {
    const regions = groupBy(data, ({ region }) => region);
    return [...groupBy(targets, ({ region, cause }) => JSON.stringify([region, cause])).values()].flatMap((own) => {
      const [{ region, cause }] = own;
      const modelOf = remember((sex: Sex) => modelFor(regions.get(region) ?? [], sex, cause, settings));
      return completeYears(own).map((counts) => baselineOf(counts, modelOf, settings));
    });
  },
};

/** The expected deaths of one sex. */
interface Model {
  bands: PopulationBand[];
  /** In `year`, from a table that is `horizon` years old, if it has to be built. */
  deaths(year: number, horizon: number): number[] | Unknown;
  notes: string[];
}

function modelFor(data: Series[], sex: Sex, cause: string, settings: Settings): Model | Unknown {
  const people = populationSeries(data, { sex, cause });
  const bands = finestBands(people);
  if (bands.length < 2) return { reason: bands.length ? 'needs the population by age' : NEEDS_POPULATION };

  const own = data.filter((series) => series.sex === sex && series.cause === cause);
  const qx = own.filter(({ measure }) => measure === 'qx');
  if (qx.length === 0 && data.some((series) => series.measure === 'qx' && series.cause === cause)) {
    return { reason: 'the life table and the population must both have this sex or both sexes apart' };
  }
  const { years = DEFAULT_YEARS, variant } = settings;
  const supplied = qx.length ? suppliedTable(qx) : undefined;
  const tables = supplied ? () => supplied : tablesFromDeaths(own, people, years);
  if (isUnknown(tables)) return tables;

  const deathsFrom = remember((lastYear: number) =>
    remember((year: number): number[] | Unknown => {
      const table = tables(lastYear);
      if (isUnknown(table)) return table;
      const people = peopleByAge(bands, table, dayOf(year, 1, 1));
      return people.some(Number.isNaN) ? { reason: POPULATION_OUT_OF_REACH } : deathsByAge(table, people, variant);
    }),
  );
  const shared = bands.some(({ band }) => band.from < 90 && band.to > band.from);
  const notes = [
    ...(supplied
      ? []
      : [`The region has no life table, so one is built from the deaths and population of ${years} earlier years.`]),
    ...(shared ? ["The population's age bands are shared out among single ages by the life table."] : []),
  ];
  return { bands, deaths: (year, horizon) => deathsFrom(year - horizon)(year), notes };
}

/** The table to use when the data end with `lastYear`. */
type Tables = (lastYear: number) => LifeTable | Unknown;

function tablesFromDeaths(own: Series[], people: Series[], years: number): Tables | Unknown {
  const deaths = completeYears(own.filter(({ measure }) => measure === 'deaths')).map(inCalendarYears);
  const total = deaths.find(({ age }) => age === 'all');
  const cells = total ? cellFinder([...deaths, ...people])(total) : [];
  if (!total || !isSplitByAge(cells)) return { reason: 'needs a life table: supply one with qx or else deaths by age' };
  return remember((lastYear: number) => {
    const from = lastYear - years + 1;
    if (from < total.start) return tooShort(years);
    const table = builtTable(cells, { from, to: lastYear });
    return table.some(Number.isNaN)
      ? { reason: 'deaths or population are missing in one of the earlier years' }
      : table;
  });
}

const inCalendarYears = ({ observed, days }: Counts): Series =>
  buildSeries(observed, extent([observed]), (year) => (valueAt(observed, year) * daysIn('yearly', year)) / days(year));

/** Each sex by its own table, where both have one. */
function modelsOf(sex: Sex, modelOf: (sex: Sex) => Model | Unknown): Model[] | Unknown {
  if (sex === 'all') {
    const female = modelOf('f');
    const male = modelOf('m');
    if (!isUnknown(female) && !isUnknown(male)) return [female, male];
  }
  const model = modelOf(sex);
  return isUnknown(model) ? model : [model];
}

function baselineOf(counts: Counts, modelOf: (sex: Sex) => Model | Unknown, settings: Settings): Baseline {
  const { observed, days } = counts;
  const models = modelsOf(observed.sex, modelOf);
  if (isUnknown(models)) return unknownBaseline(observed, models.reason);
  const ages = agesOf(ageBand(observed.age) as AgeBand);

  const deathsIn = (year: number, horizon: number): number | Unknown => {
    let deaths = 0;
    for (const model of models) {
      const byAge = model.deaths(year, horizon);
      if (isUnknown(byAge)) return byAge;
      deaths += sum(ages.map((age) => byAge[age]));
    }
    return (deaths * days(year)) / daysIn('yearly', year);
  };
  const frozen = frozenAt('yearly', settings.trainTo);
  const expected = (year: number): number | Unknown => deathsIn(year, horizonOf('yearly', year, frozen));

  const populations = models.flatMap(({ bands }) => bands.map(({ population }) => population));
  const projected = projectionNotes(populations, dayOf(observed.start, 1, 1), dayOf(endOf(observed), 1, 1));
  const notes = [...new Set([...counts.notes, ...models.flatMap((model) => model.notes), ...projected])];
  return { ...pastErrorBaseline(observed, { expected, hindcast: deathsIn }, settings), notes };
}
