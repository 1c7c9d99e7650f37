/** Cuts each region into the series that the model takes as columns: each sex in a few wide age bands. */
import { type AgeBand, ageBand, formatAge, tile } from '../../series/age.ts';
import { buildSeries, endOf, extent, groupBy, type Series, valueAt } from '../../series/series.ts';
import type { Sex } from '../../series/stratum.ts';
import { mean, sum } from '../../stats/summary.ts';
import type { Unknown } from '../method.ts';
import type { Cell } from '../shared/demography/cells.ts';
import { NEEDS_POPULATION } from '../shared/demography/population.ts';
import { periodOfWeek, type Week, weekOf, YEAR } from './weeks.ts';

export interface Column {
  sex: Sex;
  band: AgeBand;
  deaths: Series;
  population(week: Week): number;
  /** Deaths per person in the week, above 0 and below 1; NaN where missing. */
  rate(week: Week): number;
}

/** Zero has no logit, so it counts as this many deaths. */
const NO_DEATHS = 0.5;
/** With fewer weekly deaths, a column's noise widens every other's limits; the paper leaves such countries out. */
const FEWEST_DEATHS = 10;
const LATEST_YEARS = 3;

/**
 * `cells` are merged into the bands that start at `ageCuts`; one that straddles a cut goes with the younger band.
 * Where a column had few deaths in the latest years up to `frozen`, all ages are merged, and then the sexes too.
 */
export function columnsOf(cells: Cell[], ageCuts: number[], frozen: Week): Column[] | Unknown {
  if (cells.length === 0) return { reason: NEEDS_POPULATION };
  const byBand = ({ sex, band }: Cell): string => `${sex} ${ageCuts.filter((cut) => cut <= band.from).length}`;
  for (const grouping of [byBand, ({ sex }: Cell): string => sex, (): string => 'all']) {
    const columns = [...groupBy(cells, grouping).values()].map(merge);
    if (!columns.some((column) => mean(latestCounts(column, frozen)) < FEWEST_DEATHS)) return columns;
  }
  return { reason: `too few deaths: needs ${FEWEST_DEATHS} a week on average` };
}

function merge(cells: Cell[]): Column {
  const sex = cells.every((cell) => cell.sex === cells[0].sex) ? cells[0].sex : 'all';
  const band = {
    from: Math.min(...cells.map(({ band }) => band.from)),
    to: Math.max(...cells.map(({ band }) => band.to)),
  };
  const parts = cells.map(({ deaths }) => deaths);
  const deaths = buildSeries({ ...parts[0], sex, age: formatAge(band) }, extent(parts), (period) =>
    sum(parts.map((part) => valueAt(part, period))),
  );
  const atRisk = (period: number): number => sum(cells.map(({ population }) => population.in(deaths.calendar, period)));

  const [first, last] = [deaths.start, endOf(deaths)].map((period) => weekOf(deaths.calendar, period));
  const rates = new Float64Array(last - first + 1).map((_, i) => {
    const period = periodOfWeek(deaths.calendar, first + i);
    const rate = Math.max(valueAt(deaths, period), NO_DEATHS) / atRisk(period);
    return rate > 0 && rate < 1 ? rate : NaN;
  });
  return {
    sex,
    band,
    deaths,
    population: (week) => atRisk(periodOfWeek(deaths.calendar, week)),
    rate: (week) => rates[week - first] ?? NaN,
  };
}

function latestCounts({ deaths }: Column, frozen: Week): Float64Array {
  const end = Number.isFinite(frozen)
    ? Math.max(periodOfWeek(deaths.calendar, frozen) + 1 - deaths.start, 0)
    : undefined;
  return deaths.values
    .subarray(0, end)
    .filter(Number.isFinite)
    .slice(-LATEST_YEARS * YEAR);
}

/** Those of one region's columns that add up to exactly this sex and age, if any do. */
export function columnsMaking(columns: Column[], sex: Sex, age: string): Column[] | undefined {
  const band = ageBand(age);
  const ofSex = (wanted: Sex): Column[] | undefined =>
    band &&
    tile(
      band,
      columns.filter((column) => column.sex === wanted),
    );
  const own = ofSex(sex);
  const female = ofSex('f');
  const male = ofSex('m');
  return own ?? (sex === 'all' && female && male ? [...female, ...male] : undefined);
}
