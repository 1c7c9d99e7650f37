/** A cell is one sex and age band that has both deaths and a population: the unit in which rates are taken. */
import { type AgeBand, ageBand, formatAge } from '../../../series/age.ts';
import { firstDay, type Period } from '../../../series/calendar.ts';
import { buildSeries, endOf, extent, groupBy, type Series, valueAt } from '../../../series/series.ts';
import type { Sex } from '../../../series/stratum.ts';
import { sumAges } from '../../../series/totals.ts';
import { remember } from '../../../stats/remember.ts';
import type { Unknown } from '../../method.ts';
import { periodsOf } from '../earlier-years.ts';
import {
  POPULATION_OUT_OF_REACH,
  type Population,
  populationOf,
  populationSeries,
  projectionNotes,
} from './population.ts';
import { cutsOf, splitFinely } from './split.ts';

export interface Cell {
  sex: Sex;
  band: AgeBand;
  deaths: Series;
  population: Population;
  /** The population in each period of the deaths' calendar. */
  atRisk(period: Period): number;
}

/** A split is used if its parts are given in this share of the periods that could have them. */
const NEARLY_ALWAYS = 0.9;

/**
 * Cuts a series of deaths into the finest cells that `data` allow, with no cut above the age `oldestCut`.
 * It has none if there is no population for it.
 */
export function cellFinder(data: Series[], oldestCut = Infinity): (target: Series) => Cell[] {
  const regions = groupBy(data, ({ region }) => region);
  const splitterFor = remember((key: string) => {
    const [region, cause, calendar, sex] = JSON.parse(key);
    const own = regions.get(region) ?? [];
    const deaths = own.filter(
      (each) => each.measure === 'deaths' && each.sex === sex && each.cause === cause && each.calendar === calendar,
    );
    return ageSplitter(deaths, populationSeries(own, { sex, cause }), oldestCut);
  });
  const cellsOfSex = ({ region, cause, calendar, age }: Series, sex: Sex): Cell[] => {
    const band = ageBand(age);
    return band ? splitterFor(JSON.stringify([region, cause, calendar, sex]))(band) : [];
  };

  return (target) => {
    const unsplit = cellsOfSex(target, target.sex);
    if (target.sex !== 'all') return unsplit;
    const female = cellsOfSex(target, 'f');
    const male = cellsOfSex(target, 'm');
    // Age matters more than sex, so the sexes are split only where that costs no age bands.
    const asFine = Math.min(female.length, male.length) >= Math.max(unsplit.length, 1);
    const periods = (cells: Cell[]): number => Math.min(...cells.map(({ deaths }) => countGiven(deaths)));
    const asLong = unsplit.length === 0 || periods([...female, ...male]) >= NEARLY_ALWAYS * periods(unsplit);
    return asFine && asLong ? [...female, ...male] : unsplit;
  };
}

const countGiven = ({ values }: Series): number => values.reduce((count, value) => count + Number(value >= 0), 0);

/** Sources change their bands over time, so a cut is made only at an age where the bands nearly always meet. */
function ageSplitter(deaths: Series[], people: Series[], oldestCut: number): (band: AgeBand) => Cell[] {
  const banded = deaths.filter(({ age }) => age !== 'all' && age !== 'unknown');
  const cuts = cutsOf(banded, oldestCut);
  const periodsWithAges = periodsOf(extent(banded)).filter((period) =>
    banded.some((each) => valueAt(each, period) >= 0),
  ).length;

  const cellAged = remember((age: string) => cellOf(deaths, people, ageBand(age) as AgeBand));
  const usable = (band: AgeBand): Cell | undefined => {
    const cell = cellAged(formatAge(band));
    return cell && countGiven(cell.deaths) >= NEARLY_ALWAYS * periodsWithAges ? cell : undefined;
  };

  return (band) => splitFinely(cellAged(formatAge(band)), cuts, usable);
}

function cellOf(deathsByAge: Series[], people: Series[], band: AgeBand): Cell | undefined {
  const population = deathsByAge.length ? populationOf(people, band) : undefined;
  if (!population) return undefined;
  const deaths = sumAges(deathsByAge, band);
  const atRisk = remember((period: Period) => population.in(deaths.calendar, period));
  return deaths.values.length ? { sex: deaths.sex, band, deaths, population, atRisk } : undefined;
}

/** Deaths per person in the period; NaN where either is missing, or there are deaths among nobody. */
export function rateIn({ deaths, atRisk }: Cell, period: Period): number {
  const count = valueAt(deaths, period);
  if (Number.isNaN(count)) return NaN;
  const people = atRisk(period);
  if (people === 0) return count === 0 ? 0 : NaN;
  return count / people;
}

/** The deaths of `target` that none of its cells holds, being of unknown age or sex, as a cell of everyone. */
export function unallocatedCell(target: Series, cells: Cell[]): Cell | undefined {
  const deaths = buildSeries(target, extent([target]), (period) =>
    cells.reduce((rest, cell) => rest - valueAt(cell.deaths, period), valueAt(target, period)),
  );
  if (!deaths.values.some((count) => Math.abs(count) > 1e-6)) return undefined;
  const atRisk = remember((period: Period) => cells.reduce((people, cell) => people + cell.atRisk(period), 0));
  return { ...cells[0], deaths, atRisk };
}

export function notesOnCells(target: Series, cells: Cell[]): string[] {
  const [first, last] = [target.start, endOf(target)].map((period) => firstDay(target.calendar, period));
  return projectionNotes(
    cells.map(({ population }) => population),
    first,
    target.calendar === 'yearly' ? last + 182 : last,
  );
}

export const isSplitByAge = (cells: Cell[]): boolean => cells.some(({ band }) => formatAge(band) !== 'all');

/** Why one of `cells` has no rate in `period`. */
export function whyNoRate(cells: Cell[], period: Period): Unknown {
  if (cells.some(({ atRisk }) => Number.isNaN(atRisk(period)))) return { reason: POPULATION_OUT_OF_REACH };
  const missing = cells.some(({ deaths }) => Number.isNaN(valueAt(deaths, period)));
  return {
    reason: missing ? 'the deaths of an age band are missing' : 'an age band has deaths but a population of zero',
  };
}
