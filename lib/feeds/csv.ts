/** The downloads. Every row says what it is of, since a row in a spreadsheet soon parts from its file. */
import { type CsvCell, csvLine } from '../formats/csv-line.ts';
import type { Calendar, Period } from '../series/calendar.ts';
import type { Status } from '../series/status.ts';
import { remember, rememberInList } from '../stats/remember.ts';
import type { RegionHeader } from './context.ts';
import { labelsIn, periodRow } from './feed-rows.ts';
import { COLUMN, COLUMNS, type PeriodTable } from './figures.ts';
import { type AnyBody, csvFile, csvStart, type FeedFile, type Pieces } from './files.ts';
import { situationOf } from './overview.ts';
import type { FeedComparison, FeedStratum, LatestEntry, LatestRow, Provenance } from './schemas.ts';
import type { FeedSeries } from './series.ts';
import { bytesFrom, type Encoded, encoded, type TextBuffer } from './text-buffer.ts';

const SERIES = ['region', 'name', 'sex', 'age', 'cause', 'method', 'level'];
const FIGURES = ['observed', 'expected', 'lower', 'upper', 'excess', 'excess_pct', 'status', 'provisional', 'note'];
const PERIOD = ['period', 'end', ...FIGURES, 'estimate', 'estimate_lower', 'estimate_upper'];

const OVERVIEW = ['parent', 'counted', 'rank', 'situation', 'trend', ...PERIOD.map((name) => `standing_${name}`)];

function seriesCells(of: RegionHeader, { sex, age, cause }: FeedStratum, method: string): CsvCell[] {
  // Spreadsheets would take 5-9 and 10-14 for dates.
  return [of.region, of.name, sex, age.replace('-', ' to '), cause, method, of.level];
}

const noteOf = ({ reason }: Pick<FeedComparison, 'reason'>, { synthetic }: Provenance): string | undefined =>
  synthetic ? ['synthetic data', reason ?? []].flat().join('; ') : reason;

const figureCells = (row: Omit<FeedComparison, 'p'>, of: Provenance): CsvCell[] => [
  row.observed,
  row.expected,
  row.lower,
  row.upper,
  row.excess,
  row.excessPercent,
  row.status,
  `${row.provisional}`,
  noteOf(row, of),
];

const periodCells = (row: LatestRow, of: Provenance): CsvCell[] => [
  row.period,
  row.end,
  ...figureCells(row, of),
  row.nowcast?.estimate,
  row.nowcast?.lower,
  row.nowcast?.upper,
];

export function historyCsv(path: string, series: FeedSeries[], of: RegionHeader): FeedFile<AnyBody> {
  function write(out: TextBuffer): void {
    out.text(csvStart([...SERIES, ...PERIOD]));
    for (const { stratum, own } of series) {
      // Escaped once, not once a week.
      const start = encoded(`${csvLine(seriesCells(of, stratum, own.about.method)).slice(0, -1)},`);
      writePeriods(out, start, own.timeline.table(own.timeline), of);
    }
  }
  return csvFile(path, () => bytesFrom(write));
}

const EMPTY = encoded('');
/** Before each figure from `observed` to `excessPercent`. */
const COMMAS = Array.from({ length: COLUMN.excessPercent + 1 }, () => encoded(','));

const datesIn = remember((calendar: Calendar) =>
  rememberInList((period: Period) => {
    const { label, end } = labelsIn(calendar)(period);
    return encoded(`${label},${end}`);
  }),
);

const statusCells = remember((status: Status) => encoded(`,${status},false,`));

/** The lines of their `periodCells`, made more quickly where a period is settled. */
function writePeriods(out: TextBuffer, start: Encoded, table: PeriodTable, of: Provenance): void {
  const { calendar, periods, figures } = table;
  const datesOf = datesIn(calendar);
  const endOf = remember((reason?: string) => encoded(csvLine([noteOf({ reason }, of), null, null, null])));
  for (let i = 0; i < periods.length; i++) {
    const { period, status, reason, provisional } = periods[i];
    out.copy(start);
    if (provisional) {
      out.text(csvLine(periodCells(periodRow(table, i), of)));
      continue;
    }
    out.copy(datesOf(period));
    out.figures(COMMAS, figures, i * COLUMNS, EMPTY);
    out.copy(statusCells(status));
    out.copy(endOf(reason));
  }
}

export function totalsCsv(path: string, series: FeedSeries[], of: RegionHeader): FeedFile<AnyBody> {
  const lines = [csvStart([...SERIES, 'kind', 'label', 'from', 'to', 'complete', ...FIGURES, 'estimate'])];
  for (const { stratum, own, compared } of series) {
    for (const { about } of [own, ...compared]) {
      const start = csvLine(seriesCells(of, stratum, about.method)).slice(0, -1);
      for (const row of about.totals) {
        const span = [row.kind, row.label, row.from, row.to, `${row.complete}`];
        lines.push(`${start},${csvLine([...span, ...figureCells(row, of), row.estimate])}`);
      }
    }
  }
  return csvFile(path, lines.join(''));
}

/** Each row has the region's newest period, and then what the overview shows. */
export function latestCsv(
  path: string,
  regions: AsyncIterable<LatestEntry>,
  ranks: Map<string, number>,
  of: Provenance,
): FeedFile<AnyBody> {
  async function* lines(): Pieces {
    yield csvStart([...SERIES, ...PERIOD, 'stale', 'updated_at', ...OVERVIEW]);
    for await (const each of regions) {
      const series = seriesCells({ ...of, ...each }, each, each.method);
      const newest = [...periodCells(each.latest, of), `${each.stale}`, each.updatedAt];
      const rank = ranks.get(each.region);
      const overview = [each.parent, `${rank !== undefined}`, rank, situationOf(each), each.trend];
      yield csvLine([...series, ...newest, ...overview, ...periodCells(each.standing, of)]);
    }
  }
  return csvFile(path, lines());
}
