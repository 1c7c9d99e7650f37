import type { AgeBand } from '../../../series/age.ts';
import {
  type Calendar,
  type Day,
  firstDay,
  formatDay,
  isWeekly,
  lastDay,
  type Period,
} from '../../../series/calendar.ts';
import { groupBy, type Series, valueAt } from '../../../series/series.ts';
import type { Stratum } from '../../../series/stratum.ts';
import { sumAges } from '../../../series/totals.ts';

const YEAR = 365.25;
/** How far a population is carried before its first figure and after its last. */
const REACH = { back: YEAR, forward: 5 * YEAR };

export const NEEDS_POPULATION = "needs this region's population of this sex and age: supply a population file";
export const POPULATION_OUT_OF_REACH = 'the population figures do not reach this period: supply more years';

/** One group of people through time. */
export interface Population {
  /** Interpolated linearly between the figures, and projected past them; NaN when too far past. */
  on(day: Day): number;
  /** The figure given for `period` itself, or else that on the first day of a week or in the middle of a longer period. */
  in(calendar: Calendar, period: Period): number;
  /** The first and last day that need no projection. */
  known: { from: Day; to: Day };
}

const isPopulation = ({ measure }: Series): boolean => measure === 'population' || measure === 'population-1-january';

/** The population series among one region's `data` that are at risk of the deaths of `stratum`, at any age. */
export function populationSeries(data: Series[], { sex, cause }: Omit<Stratum, 'age'>): Series[] {
  const own = data.filter((series) => isPopulation(series) && series.sex === sex);
  const forCause = own.filter((series) => series.cause === cause);
  return forCause.length ? forCause : own.filter((series) => series.cause === 'all');
}

/** The people in `band`, from series of one sex in any mix of bands and calendars; undefined if none covers it. */
export function populationOf(byAge: Series[], band: AgeBand): Population | undefined {
  const sources = [...groupBy(byAge, ({ measure, calendar }) => `${measure} ${calendar}`).values()]
    .map((group) => sumAges(group, band))
    .filter(({ values }) => values.length > 0);
  if (sources.length === 0) return undefined;

  const figures = [...new Map(sources.flatMap(figuresOf))].sort(([a], [b]) => a - b);
  const on = (day: Day): number => Math.max(interpolate(figures, day), 0);
  const within = (calendar: Calendar, period: Period): number => {
    const own = sources.find((series) => series.measure === 'population' && series.calendar === calendar);
    const given = own ? valueAt(own, period) : NaN;
    if (!Number.isNaN(given)) return given;
    return on(isWeekly(calendar) ? firstDay(calendar, period) : middleOf(calendar, period));
  };
  const ends = sources.map((series) => ({
    first: spanOfFigure(series, 0),
    last: spanOfFigure(series, series.values.length - 1),
  }));
  const known = {
    from: Math.min(...ends.map(({ first }) => first.from)),
    to: Math.max(...ends.map(({ last }) => last.to)),
  };
  return { on, in: within, known };
}

type Figure = [day: Day, people: number];

const middleOf = (calendar: Calendar, period: Period): Day =>
  (firstDay(calendar, period) + lastDay(calendar, period)) / 2;

/** The days that a series' `i`th figure speaks for. */
function spanOfFigure({ measure, calendar, start }: Series, i: number): { from: Day; to: Day } {
  const from = firstDay(calendar, start + i);
  return { from, to: measure === 'population' ? lastDay(calendar, start + i) : from };
}

const figuresOf = (series: Series): Figure[] =>
  Array.from(series.values, (people, i): Figure => {
    const { from, to } = spanOfFigure(series, i);
    return [(from + to) / 2, people];
  }).filter(([, people]) => !Number.isNaN(people));

/** Past either end, the change over the nearest year carries on. */
function interpolate(figures: Figure[], day: Day): number {
  const [[first], [last]] = [figures[0], figures[figures.length - 1]];
  if (day < first - REACH.back || day > last + REACH.forward) return NaN;
  const through = (a: Day, b: Day): number =>
    alongLine([a, interpolate(figures, a)], [b, interpolate(figures, b)], day);
  if (day < first) return through(first, Math.min(first + YEAR, last));
  if (day > last) return through(Math.max(last - YEAR, first), last);

  let low = 0;
  let high = figures.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (figures[middle][0] <= day) low = middle;
    else high = middle;
  }
  return alongLine(figures[low], figures[high], day);
}

const alongLine = ([a, atA]: Figure, [b, atB]: Figure, day: Day): number =>
  a === b ? atA : atA + ((atB - atA) * (day - a)) / (b - a);

/** Says where the `populations` are projected, if the days from `from` to `to` need that. */
export function projectionNotes(populations: Population[], from: Day, to: Day): string[] {
  const first = Math.max(...populations.map(({ known }) => known.from));
  const last = Math.min(...populations.map(({ known }) => known.to));
  return [
    // Week 1 may start in the last days of December.
    ...(from < first - 7
      ? [`The population before ${formatDay(first)} is projected back from its first year's change.`]
      : []),
    ...(to > last ? [`The population after ${formatDay(last)} is projected from its last year's change.`] : []),
  ];
}
