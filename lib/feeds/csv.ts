/** The downloads. Every row says what it is of, since a row in a spreadsheet soon parts from its file. */
import { type CsvCell, csvLine } from '../formats/csv-line.ts';
import { STATUSES } from '../series/status.ts';
import { remember } from '../stats/remember.ts';
import type { RegionHeader } from './context.ts';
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
  const noteFor = remember((reason?: string) => encoded(csvLine([noteOf({ reason }, of)]).slice(0, -1)));
  function write(out: TextBuffer): void {
    out.text(csvStart([...SERIES, ...PERIOD]));
    for (const { stratum, own } of series) {
      // Escaped once, not once a week.
      const start = encoded(`${csvLine(seriesCells(of, stratum, own.about.method)).slice(0, -1)},`);
      for (const row of own.timeline.rows(own.timeline)) {
        out.copy(start);
        writePeriod(out, row, noteFor(row.reason));
      }
    }
  }
  return csvFile(path, () => bytesFrom(write));
}

const [EMPTY, COMMA, TRUE, FALSE] = ['', ',', ',true,', ',false,'].map(encoded);
const STATUS_CELL = Object.fromEntries(STATUSES.map((status) => [status, encoded(`,${status}`)]));

/** The same as the line of its `periodCells`, only quicker. */
function writePeriod(out: TextBuffer, row: LatestRow, note: Encoded): void {
  out.ascii(row.period);
  out.ascii(',');
  out.ascii(row.end);
  out.figure(COMMA, row.observed, EMPTY);
  out.figure(COMMA, row.expected, EMPTY);
  out.figure(COMMA, row.lower, EMPTY);
  out.figure(COMMA, row.upper, EMPTY);
  out.figure(COMMA, row.excess, EMPTY);
  out.figure(COMMA, row.excessPercent, EMPTY);
  out.copy(STATUS_CELL[row.status]);
  out.copy(row.provisional ? TRUE : FALSE);
  out.copy(note);
  out.figure(COMMA, row.nowcast?.estimate, EMPTY);
  out.figure(COMMA, row.nowcast?.lower, EMPTY);
  out.figure(COMMA, row.nowcast?.upper, EMPTY);
  out.ascii('\n');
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
