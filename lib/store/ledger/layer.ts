/** One vintage of one upload, stored as what it stated and what that changed. */
import type { Period, Span } from '../../series/calendar.ts';
import {
  buildSeries,
  byKey,
  compareSeries,
  endOf,
  extentsOf,
  groupBy,
  idOf,
  isDriver,
  orNull,
  type Series,
  type SeriesId,
  seriesKey,
  seriesWith,
  trim,
  valueIn,
  withFlag,
} from '../../series/series.ts';

export interface Origin {
  upload: { id: string; file: string; receivedAt: string };
  /** The file's own date for this vintage. */
  asOf?: string;
  /** The end of its latest period of deaths, or its arrival if sooner: a vintage with no date is at least this recent. */
  reaches?: string;
  regionName?: string;
  /** Its file says that the data are invented. */
  synthetic?: true;
}

interface Entry extends SeriesId {
  /** Repeated values count too: they must stand if the upload that first gave them is reverted. */
  stated: Span[];
  /** Null drops a total that a revised part has outdated. */
  changed: { from: Period; values: (number | null)[] }[];
  /** The file's own flag. */
  flaggedFrom?: Period;
  /** The series' flag, if this layer changed it. Null lifts it. */
  reflagged?: Period | null;
}

export interface Layer {
  origin: Origin;
  entries: Entry[];
}

export function runsWhere({ from, to }: Span, holds: (period: Period) => boolean): Span[] {
  const runs: Span[] = [];
  let last: Span | undefined;
  for (let period = from; period <= to; period++) {
    if (!holds(period)) continue;
    if (last?.to === period - 1) last.to = period;
    else {
      last = { from: period, to: period };
      runs.push(last);
    }
  }
  return runs;
}

/** The entries that lead from `before` to `after`, which is `before` merged with `stated`. */
export function entriesOf(stated: Series[], before: Series[], after: Series[]): Entry[] {
  const said = byKey(stated);
  const was = byKey(before);
  const is = byKey(after);
  // A merge changes no period outside those that were stated.
  const spans = extentsOf(stated);
  return [...new Map([...was, ...is])].flatMap(([key, id]) => {
    const span = spans.get(id.calendar);
    if (!span) return [];
    const own = said.get(key);
    const old = was.get(key);
    const now = is.get(key);
    const entry: Entry = {
      ...idOf(id),
      stated: runsWhere(span, (period) => !Number.isNaN(valueIn(own, period))),
      changed: changesBetween(old, now, span),
    };
    if (own?.flaggedFrom !== undefined) entry.flaggedFrom = own.flaggedFrom;
    if (now?.flaggedFrom !== old?.flaggedFrom) entry.reflagged = now?.flaggedFrom ?? null;
    return entry.stated.length > 0 || isChange(entry) ? [entry] : [];
  });
}

function changesBetween(old: Series | undefined, now: Series | undefined, span: Span): Entry['changed'] {
  const changed = runsWhere(span, (period) => !Object.is(valueIn(old, period), valueIn(now, period)));
  return changed.map(({ from, to }) => {
    const values: (number | null)[] = [];
    for (let period = from; period <= to; period++) values.push(orNull(valueIn(now, period)));
    return { from, values };
  });
}

const isChange = ({ changed, reflagged }: Entry): boolean => changed.length > 0 || reflagged !== undefined;

export const changesAnything = ({ entries }: Layer): boolean => entries.some(isChange);

/** Not drivers or flags alone, which say nothing of how late reports are. */
export const changesCounts = ({ entries }: Layer): boolean =>
  entries.some((entry) => entry.changed.length > 0 && !isDriver(entry));

const withNaN = (values: (number | null)[]): number[] =>
  values.includes(null) ? values.map((value) => value ?? NaN) : (values as number[]);

/** Each series is built once, however many of the layers change it. */
export function applyLayers(before: Series[], layers: Layer[]): Series[] {
  const series = byKey(before);
  const changes = layers.flatMap(({ entries }) => entries.filter(isChange));
  for (const [key, entries] of groupBy(changes, seriesKey)) series.set(key, applyEntries(series.get(key), entries));
  return [...series.values()].filter(({ values }) => values.length > 0).sort(compareSeries);
}

function applyEntries(old: Series | undefined, entries: Entry[]): Series {
  const runs = entries.flatMap(({ changed }) => changed);
  const start = runs.reduce((first, { from }) => Math.min(first, from), old?.start ?? Infinity);
  const end = runs.reduce((last, run) => Math.max(last, run.from + run.values.length - 1), old ? endOf(old) : start);
  const values = new Float64Array(end - start + 1).fill(NaN);
  if (old) values.set(old.values, old.start - start);
  for (const run of runs) values.set(withNaN(run.values), run.from - start);

  let flaggedFrom = old?.flaggedFrom;
  for (const { reflagged } of entries) if (reflagged !== undefined) flaggedFrom = reflagged ?? undefined;
  return trim(seriesWith(entries[0], start, values, flaggedFrom));
}

/** What the layer's file said, given the data just after it was applied. */
export function statedIn(layer: Layer, after: Series[]): Series[] {
  const series = byKey(after);
  return layer.entries
    .filter(({ stated }) => stated.length > 0)
    .map((entry) => {
      const { stated, flaggedFrom } = entry;
      const now = series.get(seriesKey(entry));
      const span = { from: stated[0].from, to: stated[stated.length - 1].to };
      const wasStated = (period: Period): boolean => stated.some(({ from, to }) => from <= period && period <= to);
      const said = buildSeries(entry, span, (period) => (wasStated(period) ? valueIn(now, period) : NaN));
      return withFlag(said, flaggedFrom);
    });
}
