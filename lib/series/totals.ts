import { type AgeBand, ageBand, formatAge, tile } from './age.ts';
import type { Period, Span } from './calendar.ts';
import {
  buildSeries,
  compareSeries,
  endOf,
  extent,
  groupBy,
  type Series,
  seriesWith,
  trim,
  valueAt,
  valueIn,
  valuesOver,
  withFlag,
} from './series.ts';
import { SEXES } from './stratum.ts';

const EVERY_AGE: AgeBand = { from: 0, to: Infinity };

/** For unknowns, where an absent part means none. */
function sumGiven(parts: Series[], period: Period): number {
  const given = parts.map((series) => valueAt(series, period)).filter(Number.isFinite);
  return given.length ? given.reduce((sum, value) => sum + value) : NaN;
}

/** Cuts the positions of `columns` into runs, in each of which the same ones have a value. */
function runsAlike(columns: Float64Array[], length: number): Span[] {
  const starts = new Set([0]);
  for (const values of columns) {
    for (let i = 1; i < length; i++) if (Number.isNaN(values[i]) !== Number.isNaN(values[i - 1])) starts.add(i);
  }
  return [...starts].sort((a, b) => a - b).map((from, i, all) => ({ from, to: (all[i + 1] ?? length) - 1 }));
}

/** A missing value adds nothing, since sources leave out the row of unknowns when there are none. */
function addInto(sums: Float64Array, values: Float64Array, { from, to }: Span): void {
  for (let i = from; i <= to; i++) sums[i] += values[i] || 0;
}

/**
 * The sum over `band` of series that differ only in age. Each period uses the bands that it has,
 * since sources change them over time, and is missing unless those cover `band` exactly once.
 */
export function sumAges(byAge: Series[], band: AgeBand): Series {
  const span = extent(byAge);
  const parts = byAge.flatMap((series) => {
    const own = ageBand(series.age);
    return own ? [{ age: series.age, band: own, values: valuesOver(series, span) }] : [];
  });
  const age = formatAge(band);
  const unknown = age === 'all' ? byAge.find((series) => series.age === 'unknown') : undefined;
  const unknowns = unknown && valuesOver(unknown, span);
  const needsNoTiling = byAge[0]?.sex === 'unknown' && age === 'all';
  const sums = new Float64Array(Math.max(span.to - span.from + 1, 0));
  const columns = parts.map(({ values }) => values);

  for (const run of runsAlike(columns, sums.length)) {
    const present = parts.filter(({ values }) => !Number.isNaN(values[run.from]));
    const tiling = tile(band, present);
    if (!tiling) {
      for (let i = run.from; i <= run.to; i++) sums[i] = needsNoTiling ? sumGiven(byAge, span.from + i) : NaN;
      continue;
    }
    // The source's own total already holds the unknowns.
    if (unknowns && tiling[0].age !== 'all') addInto(sums, unknowns, run);
    for (const { values } of tiling) addInto(sums, values, run);
  }
  return trim(seriesWith({ ...byAge[0], age }, span.from, sums));
}

function sumSexes(bySex: Series[]): Series {
  const [all, f, m, unknown] = SEXES.map((sex) => bySex.find((series) => series.sex === sex));
  const isOfUnknownAge = bySex[0].age === 'unknown';
  const totalAt = (period: Period): number => {
    const stated = valueIn(all, period);
    if (!Number.isNaN(stated)) return stated;
    if (isOfUnknownAge) return sumGiven(bySex, period);
    return valueIn(f, period) + valueIn(m, period) + (valueIn(unknown, period) || 0);
  };
  return trim(buildSeries({ ...bySex[0], sex: 'all' }, extent(bySex), totalAt));
}

function canFill({ start, values }: Series, parts: Series[]): boolean {
  const isGiven = (period: Period): boolean => parts.some((part) => !Number.isNaN(valueAt(part, period)));
  return values.includes(NaN) && values.some((value, i) => Number.isNaN(value) && isGiven(start + i));
}

/** A sum is provisional from where any of its parts is. */
function withFlags(total: Series, parts: Series[]): Series {
  const flaggedFrom = parts.reduce((first, part) => Math.min(first, part.flaggedFrom ?? Infinity), Infinity);
  return flaggedFrom <= endOf(total) ? withFlag(total, flaggedFrom) : total;
}

function addTotals(series: Series[], over: 'sex' | 'age', sum: (parts: Series[]) => Series): Series[] {
  const keyOf = ({ region, sex, age, cause, measure, calendar }: Series): string =>
    `${over === 'sex' ? age : sex} ${measure} ${calendar} ${region.length} ${region}${cause}`;
  return [...groupBy(series, keyOf).values()].flatMap((group) => {
    const parts = group.filter((each) => each[over] !== 'all');
    if (parts.length === 0 || group[0].measure === 'qx') return group;
    const own = group.find((each) => each[over] === 'all');
    const { from, to } = extent(group);
    const total =
      own?.values.length === to - from + 1 && !canFill(own, parts) ? trim(own) : withFlags(sum(group), group);
    return total.values.length ? [total, ...parts] : group;
  });
}

/**
 * `series` with the totals over sex and age, in order. The source's own total stands wherever it gives one;
 * a derived total is missing where a part is. Causes and regions may overlap, so they are never summed.
 */
export function withTotals(series: Series[]): Series[] {
  const overAges = (all: Series[]): Series[] => addTotals(all, 'age', (ages) => sumAges(ages, EVERY_AGE));
  // Ages come twice, because the two sexes may only together fill the gaps in the bands of both.
  return overAges(addTotals(overAges(series), 'sex', sumSexes)).sort(compareSeries);
}
