import { parsePeriod } from '../cells/periods.ts';
import { attempt, fold } from '../cells/words.ts';
import { refusal } from '../reading.ts';
import { type Cell, isFilled, placeInTable } from '../tables/table.ts';
import {
  below,
  type Column,
  columnAt,
  columnNamed,
  constant,
  type Format,
  type Head,
  type Holds,
  hasAll,
  type Layout,
  type ValueColumn,
  valueColumnAt,
} from './layout.ts';
import { unheadedColumns } from './unheaded.ts';

/** Finds the column of one of a dataset's dimensions. */
type Dimension = (...names: string[]) => Column | undefined;

/** Newer downloads write "BE:Belgium" or "Males [M]". */
const CODE_AND_LABEL = /^(?<code>[A-Z0-9_-]+): ?(?<label>.+)$/;
const LABEL_AND_CODE = /^(?<label>.+) \[(?<code>[\w-]+)\]$/;

function part(column: Column | undefined, wanted: 'code' | 'label'): Column | undefined {
  const parts = new Map<Cell, Cell>();
  const partOf = (cell: Cell): Cell =>
    (CODE_AND_LABEL.exec(`${cell}`) ?? LABEL_AND_CODE.exec(`${cell}`))?.groups?.[wanted] ??
    (wanted === 'code' ? cell : '');
  const of = (cells: Cell[]): Cell => {
    const cell = column?.of(cells) ?? '';
    if (!parts.has(cell) && parts.size < 10_000) parts.set(cell, partOf(cell));
    return parts.get(cell) ?? partOf(cell);
  };
  return column && { name: column.name, of };
}

/** The bulk TSV does not name its dataset, so by year it may hold deaths or population. */
function measureOf({ table, header }: Head, title: string): Holds {
  if (/pjan|^population/i.test(title)) return 'population';
  if (/death|demo_(?:r_)?m(?:wk|week|agec|month)|hlth_cd_aro/i.test(title)) return 'deaths';
  if (!/\b[a-z]{3,5}_[a-z]/i.test(title)) return 'unnamed';
  throw refusal('this Eurostat dataset counts neither deaths nor population', placeInTable(table, header.line));
}

function layoutOver(head: Head, dimension: Dimension, values: ValueColumn[]): Layout {
  const geo = dimension('geo', 'geocodes', 'geolabels', 'geopoliticalentityreporting');
  const codeOf = (name: string, ...others: string[]): Column | undefined =>
    part(dimension(name, `${name}codes`, `${name}labels`, ...others), 'code');
  const unit = codeOf('unit', 'unitofmeasure');
  return {
    ...below(head),
    columns: {
      region: part(geo, 'code'),
      regionName: dimension('geolabel', 'geolabels', 'geopoliticalentityreporting') ?? part(geo, 'label'),
      sex: codeOf('sex'),
      age: codeOf('age', 'ageclass'),
      cause: codeOf('icd10'),
    },
    values,
    skip: (cells) =>
      !unit || /^(?:|NR|PER|Number|Persons?|Anzahl|Nombre)$/i.test(`${unit.of(cells)}`)
        ? undefined
        : 'rows whose unit is not a number of people were left out',
  };
}

/** Periods across the columns; in a workbook, each is followed by a column of flags that has no header. */
function wideOver(head: Head, dimension: Dimension, holds: Holds): Layout {
  const { cells } = head.header;
  const across = [...cells.keys()].filter((i) => /^\d/.test(`${cells[i]}`));
  const flagOf = (i: number): Column | undefined => (isFilled(cells[i + 1]) ? undefined : columnAt(head, i + 1));
  const values = across.map((i) => valueColumnAt(head, i, { holds, fixed: { period: cells[i] }, flag: flagOf(i) }));
  return { ...layoutOver(head, dimension, values), unheaded: unheadedColumns(head, across) };
}

export const eurostatTsv: Format = {
  name: 'Eurostat TSV',
  layoutOf(head) {
    const last = head.header.cells.findIndex((cell) => /\\time(?:[_ ]?period)?$/i.test(`${cell}`));
    if (last < 0) return undefined;
    // The dimensions share the first cell, unless a spreadsheet has split it.
    const first = `${head.header.cells[last]}`.includes(',') ? last : 0;
    const keysIn = (cells: Cell[]): string[] =>
      cells
        .slice(first, last + 1)
        .join()
        .split(',');
    const names = keysIn(head.header.cells).map((name) => fold(name.split('\\')[0]));
    const dimension: Dimension = (...wanted) => {
      const i = names.findIndex((name) => wanted.includes(name));
      return i < 0 ? undefined : { name: names[i], of: (cells) => keysIn(cells)[i]?.trim() ?? '' };
    };
    const layout = wideOver(head, dimension, 'unnamed');
    if (!layout.values.length) return undefined;
    return { ...layout, defaults: head.table.delimiter === '\t' ? { decimal: '.' } : {} };
  },
};

function longLayout(head: Head, title: string): Layout | undefined {
  const period = columnNamed(head, 'timeperiod', 'time');
  const value = columnNamed(head, 'obsvalue', 'value');
  if (!period || !value || !hasAll(head, 'geo')) return undefined;
  const flag = columnNamed(head, 'obsflag', 'obsstatus', 'flagandfootnotes', 'status');
  const values = [{ ...value, holds: measureOf(head, title), flag }];
  const layout = layoutOver(head, (...names) => columnNamed(head, ...names), values);
  return { ...layout, columns: { ...layout.columns, period: part(period, 'code') } };
}

export const eurostatSdmx: Format = {
  name: 'Eurostat SDMX-CSV',
  layoutOf(head) {
    const dataflow = columnNamed(head, 'structureid', 'dataflow');
    return (
      dataflow &&
      longLayout(
        head,
        head.below
          .slice(0, 3)
          .map(({ cells }) => dataflow.of(cells))
          .join(' '),
      )
    );
  },
};

export const eurostatJsonStat: Format = {
  name: 'Eurostat JSON-stat',
  layoutOf: (head) =>
    head.table.kind === 'cube' && hasAll(head, 'unit') ? longLayout(head, head.table.title ?? '') : undefined,
};

export const eurostatCsv: Format = {
  name: 'Eurostat CSV',
  layoutOf: (head) => (hasAll(head, 'unit') ? longLayout(head, '') : undefined),
};

/** Deleting the column of codes also deletes "Sex" from beside "Males", who would then pass for everyone. */
function checkNamesAreLeft({ table, above }: Head): void {
  if (above.some(({ cells }) => cells.filter(isFilled).length > 1)) return;
  const unnamed = above.find(({ cells }) => cells.findIndex(isFilled) > 0);
  if (!unnamed) return;
  const cause = 'the lines above the table have lost their names, such as "Sex": put the first column back';
  throw refusal(cause, placeInTable(table, unnamed.line));
}

/** The data browser's: dimensions that hold for the sheet, a row of periods, then a row that names the others. */
export const eurostatWorkbook: Format = {
  name: 'Eurostat workbook',
  layoutOf(head) {
    const [second] = head.below;
    const first = head.header.cells.findIndex((cell) => attempt(() => parsePeriod(cell)));
    const names = second?.cells.slice(0, Math.max(first, 0)).map(fold) ?? [];
    if (!head.names.includes('time') || !names.some((name) => /(?:codes|labels)$/.test(name))) return undefined;
    checkNamesAreLeft(head);
    const forSheet = new Map(
      head.above.map(({ cells }) => {
        const [name, value = ''] = cells.filter(isFilled);
        return [fold(`${name}`.replace(/\[.*/, '')), value];
      }),
    );
    const dimension: Dimension = (...wanted) => {
      const fixed = wanted.map((name) => forSheet.get(name)).find(isFilled);
      return columnNamed({ ...head, header: second, names }, ...wanted) ?? (fixed ? constant(fixed) : undefined);
    };
    const holds = measureOf(head, `${forSheet.get('dataset') ?? ''}`);
    return { ...wideOver(head, dimension, holds), after: second.line };
  },
};
