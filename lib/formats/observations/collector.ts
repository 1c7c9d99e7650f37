import { groupBy, type SeriesId, seriesKey } from '../../series/series.ts';
import { getOrSet } from '../../stats/remember.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { type Place, refusal } from '../reading.ts';
import type { BlankField } from './blank-strata.ts';
import { Budget, GrowingSeries, SUPPRESSED, spanOver, tooManyValues } from './growing-series.ts';

/**
 * What a value covers: a whole period, one day, the part of a week before or after New Year,
 * or (in a list) the deaths of a week that were registered in one week.
 */
export type Coverage = 'whole' | 'day' | 'december' | 'january' | 'listed';

export interface Gathered {
  id: SeriesId;
  covers: Coverage;
  /** The `as_of` date, or in a list the last day of the week of registration; '' for none. */
  asOf: string;
  growing: GrowingSeries;
}

/** Everything that a file's tables have stated so far. */
export class Collector {
  readonly regionNames = new Map<string, string>();
  readonly budget = new Budget();
  /** Some row has no number of deaths, or the format leaves such rows out. */
  hasMissingValues = false;
  /** Those that some row leaves empty. */
  readonly blankFields = new Set<BlankField>();
  readonly #gathered = new Map<string, Gathered>();
  readonly #ids = new Map<string, { id: SeriesId; index: number }>();

  seriesFor(wanted: SeriesId, covers: Coverage, asOf: string): GrowingSeries {
    const { id, index } = getOrSet(this.#ids, seriesKey(wanted), () => ({ id: wanted, index: this.#ids.size }));
    const make = (): Gathered => ({ id, covers, asOf, growing: new GrowingSeries(this.budget) });
    const { growing } = getOrSet(this.#gathered, `${index} ${covers} ${asOf}`, make);
    if (this.#ids.size > LIMITS.series) throw overLimit(LIMITS.series, 'series');
    if (this.#gathered.size > LIMITS.seriesVintages) {
      throw overLimit(LIMITS.seriesVintages, 'series, counting each once per vintage');
    }
    return growing;
  }

  /** Takes over the sums of a table that was read by itself, which must not be added to another table's. */
  absorb(other: Collector, place: Place): void {
    for (const { id, covers, asOf, growing } of other.#gathered.values()) {
      const own = this.seriesFor(id, covers, asOf);
      const { flaggedFrom = Infinity } = growing;
      for (const [index, value] of growing.given()) {
        if (own.get(index) >= 0 && own.get(index) !== value) {
          throw refusal(`another table gives other values for ${id.region}: read only one of them`, place);
        }
        own.set(index, value);
        own.flag(index, index >= flaggedFrom);
      }
    }
    for (const [region, name] of other.regionNames) this.regionNames.set(region, name);
    for (const field of other.blankFields) this.blankFields.add(field);
    this.hasMissingValues ||= other.hasMissingValues;
  }

  all(...coverages: Coverage[]): Gathered[] {
    // A list's stratum without deaths is zero, so its empty series counts.
    return [...this.#gathered.values()].filter(
      ({ covers, growing }) => coverages.includes(covers) && (covers === 'listed' || growing.from <= growing.to),
    );
  }
}

interface Tally {
  deaths: number;
  periods: number;
  least: number;
}

export function tallyOf(gathered: Gathered[]): Tally {
  const tally = { deaths: 0, periods: 0, least: Infinity };
  for (const { growing } of gathered) {
    for (const [, value] of growing.given()) {
      tally.deaths += Math.max(value, 0);
      tally.periods++;
      if (value !== SUPPRESSED) tally.least = Math.min(tally.least, value);
    }
  }
  return tally;
}

/** The periods, or the days, for which any of them has a row. */
export function indicesIn(gathered: Gathered[]): Set<number> {
  const periods = new Set<number>();
  for (const { growing } of gathered) for (const [period] of growing.given()) periods.add(period);
  return periods;
}

/** Totals and merging fill each region's whole span, once for each vintage, however little of it a series has. */
export function checkSpread(gathered: Gathered[]): void {
  let values = 0;
  let merged = 0;
  for (const region of groupBy(gathered, ({ id }) => `${id.calendar} ${id.region}`).values()) {
    const { from, to } = spanOver(region.map(({ growing }) => growing));
    const spread = (to - from + 1) * new Set(region.map(({ id }) => id)).size;
    values += spread;
    merged += spread * new Set(region.map(({ asOf }) => asOf)).size;
  }
  if (values > LIMITS.values) throw tooManyValues();
  if (merged > LIMITS.valueVintages) throw overLimit(LIMITS.valueVintages, 'values, counting each once per vintage');
}
