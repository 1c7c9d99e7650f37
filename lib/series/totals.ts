import { type AgeBand, ageBand, formatAge, tile } from './age.ts';
import type { Period } from './calendar.ts';
import {
  buildSeries,
  compareSeries,
  endOf,
  extent,
  groupBy,
  type Series,
  trim,
  valueAt,
  valueIn,
  withFlag,
} from './series.ts';

const EVERY_AGE: AgeBand = { from: 0, to: Infinity };

/** Sources leave out the row of unknowns when there are none. */
const unknownsAt = (series: Series | undefined, period: Period): number => valueIn(series, period) || 0;

/** For unknowns, where an absent part means none. */
function sumGiven(parts: Series[], period: Period): number {
  const given = parts.map((series) => valueAt(series, period)).filter(Number.isFinite);
  return given.length ? given.reduce((sum, value) => sum + value) : NaN;
}

/**
 * The sum over `band` of series that differ only in age. Each period uses the bands that it has,
 * since sources change them over time, and is missing unless those cover `band` exactly once.
 */
export function sumAges(byAge: Series[], band: AgeBand): Series {
  const parts = byAge.flatMap((series) => {
    const own = ageBand(series.age);
    return own ? [{ series, band: own }] : [];
  });
  const age = formatAge(band);
  const unknown = age === 'all' ? byAge.find((series) => series.age === 'unknown') : undefined;
  const present = parts.map(() => false);
  let tiling: typeof parts | undefined;

  const sumAt = (period: Period): number => {
    let changed = false;
    for (let i = 0; i < parts.length; i++) {
      const has = !Number.isNaN(valueAt(parts[i].series, period));
      changed ||= has !== present[i];
      present[i] = has;
    }
    if (changed) {
      tiling = tile(
        band,
        parts.filter((_, i) => present[i]),
      );
    }
    if (!tiling) return byAge[0].sex === 'unknown' && age === 'all' ? sumGiven(byAge, period) : NaN;
    // The source's own total already holds the unknowns.
    let sum = tiling[0].series.age === 'all' ? 0 : unknownsAt(unknown, period);
    for (let i = 0; i < tiling.length; i++) sum += valueAt(tiling[i].series, period);
    return sum;
  };
  return trim(buildSeries({ ...byAge[0], age }, extent(byAge), sumAt));
}

function sumSexes(bySex: Series[]): Series {
  const [all, f, m, unknown] = ['all', 'f', 'm', 'unknown'].map((sex) => bySex.find((series) => series.sex === sex));
  const sumAt = (period: Period): number => {
    if (!Number.isNaN(valueIn(all, period))) return valueIn(all, period);
    if (bySex[0].age === 'unknown') return sumGiven(bySex, period);
    return valueIn(f, period) + valueIn(m, period) + unknownsAt(unknown, period);
  };
  return trim(buildSeries({ ...bySex[0], sex: 'all' }, extent(bySex), sumAt));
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
