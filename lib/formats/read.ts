/** Bytes → tables → layouts → observations. */
import { prettifyError } from 'zod';
import { parseDay } from '../series/calendar.ts';
import { compareSeries, groupBy, type Series, seriesWith, trim, type Vintage } from '../series/series.ts';
import { compareText } from '../series/stratum.ts';
import { dataRows } from './layouts/layout.ts';
import { type Recognised, recogniseAll } from './layouts/recognise.ts';
import { fillAbsentRows } from './observations/absent-rows.ts';
import { checkUnknownSex, settleBlank } from './observations/blank-strata.ts';
import { Collector, checkSpread, type Gathered } from './observations/collector.ts';
import { readCounts } from './observations/counts.ts';
import { doubtsAbout } from './observations/doubts.ts';
import { SUPPRESSED } from './observations/growing-series.ts';
import { emptyListing, isList, readList } from './observations/list.ts';
import { sumLists } from './observations/list-vintages.ts';
import { undoRunningTotals } from './observations/running-totals.ts';
import { TableContext } from './observations/table-context.ts';
import { dropFutureZeros, warnOfUnfinished } from './observations/unfinished.ts';
import { joinPartWeeks } from './observations/whole-weeks.ts';
import { readParents } from './parents.ts';
import { InputError, type Reading, refusal, Warnings } from './reading.ts';
import { type InputSettings, inputSettings } from './settings.ts';
import { openTables } from './tables/open.ts';
import { placeInTable, type Table } from './tables/table.ts';
import { warnOfUnread } from './unread.ts';

/** Oldest first; values without a date are the current ones. */
const compareAsOf = (a: Vintage, b: Vintage): number => compareText(a.asOf ?? '~', b.asOf ?? '~');

function seriesOf({ id, growing }: Gathered): Series {
  const { from, flaggedFrom } = growing;
  const series = seriesWith(id, from, growing.take(), flaggedFrom);
  if (!series.values.includes(SUPPRESSED)) return series;
  return trim({ ...series, values: series.values.map((value) => (value === SUPPRESSED ? NaN : value)) });
}

function isSynthetic({ table, layout }: Recognised): boolean {
  const { synthetic } = layout;
  if (!synthetic) return false;
  for (const { cells } of dataRows(table, layout)) {
    if (!/^(?:|false|no|0)$/i.test(`${synthetic.of(cells)}`)) return true;
  }
  return false;
}

export interface ReadOptions {
  /** When the file was received; by default, the present. Zeros in periods that had not ended then are missing. */
  now?: Date;
}

function vintagesOf(collector: Collector, found: Recognised[], warnings: Warnings): Vintage[] {
  const blanks = [...collector.blankFields].map((field) => (series: Series[]) => settleBlank(series, field, warnings));
  const finishers = [...blanks, ...new Set(found.flatMap(({ layout }) => layout.finish ?? []))];
  const whole = collector.all('whole');
  checkSpread(whole);
  return [...groupBy(whole, ({ asOf }) => asOf)]
    .map(([asOf, gathered]) => {
      const stated = gathered.map(seriesOf).filter(({ values }) => values.length > 0);
      const series = finishers.reduce((all, finish) => finish(all), stated).sort(compareSeries);
      return asOf ? { asOf, series } : { series };
    })
    .sort(compareAsOf);
}

function gather(
  found: Recognised[],
  settings: InputSettings,
  warnings: Warnings,
): { collector: Collector; format: string } {
  const collector = new Collector();
  const listing = emptyListing();
  const formats = new Set<string>();
  for (const { format, table, layout } of found) {
    const context = new TableContext(table, layout, settings, warnings);
    formats.add(isList(context) ? 'list of deaths' : format);
    if (isList(context)) readList(context, collector, listing);
    else if (layout.sums) {
      const sums = new Collector();
      readCounts(context, sums);
      collector.absorb(sums, placeInTable(table));
    } else readCounts(context, collector);
  }
  undoRunningTotals(collector, settings.cumulative, warnings);
  fillAbsentRows(collector, settings.absent, warnings);
  joinPartWeeks(collector, settings.absent, warnings);
  sumLists(collector, listing, warnings);
  return { collector, format: [...formats].join(', ') };
}

/** `settings` are valid, and `warnings` hold what was noticed in opening the tables. */
export function readTables(tables: Table[], settings: InputSettings, now: Date, warnings = new Warnings()): Reading {
  const hierarchy = readParents(tables, settings);
  if (hierarchy) return { ...hierarchy, warnings: warnings.list() };
  const found = recogniseAll(tables, settings);
  warnOfUnread(tables, found, warnings);
  const { collector, format } = gather(found, settings, warnings);
  const today = parseDay(now.toISOString());
  const vintages = dropFutureZeros(vintagesOf(collector, found, warnings), today, warnings);
  const latest = vintages.at(-1);
  if (!latest) throw new InputError([{ message: 'the file holds no values' }, ...warnings.list()]);
  checkUnknownSex(latest.series);
  warnOfUnfinished(latest.series, today, warnings);
  for (const doubt of doubtsAbout(latest.series)) warnings.add(doubt);
  const sheets = [...new Set(found.flatMap(({ table }) => table.name ?? []))];
  return {
    format,
    ...(sheets.length > 0 && { sheets }),
    vintages,
    regionNames: collector.regionNames,
    ...(found.some(isSynthetic) && { synthetic: true }),
    warnings: warnings.list(),
  };
}

function pointingToSuggest(error: unknown): unknown {
  if (!(error instanceof InputError) || !/\binput\.\w/.test(error.message)) return error;
  return new InputError([...error.problems, { message: '"graunt suggest FILE" drafts the settings for a file' }]);
}

/** Throws nothing but `InputError`. */
export async function read(
  bytes: Uint8Array,
  input: InputSettings = {},
  { now = new Date() }: ReadOptions = {},
): Promise<Reading> {
  const { data: settings, error } = inputSettings.safeParse(input);
  if (error) throw refusal(`the input settings are not valid:\n${prettifyError(error)}`);
  const warnings = new Warnings();
  try {
    return readTables(await openTables(bytes, settings.encoding, warnings), settings, now, warnings);
  } catch (error) {
    throw pointingToSuggest(error);
  }
}
