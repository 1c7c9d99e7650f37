import type { Driver, Series } from '../../series/series.ts';
import type { Fields } from '../cells/pattern.ts';
import { fold } from '../cells/words.ts';
import type { Field, InputSettings, Value } from '../settings.ts';
import { type Cell, columnLetters, type Row, type Table } from '../tables/table.ts';

/** A row that may be the header, with what is around it. */
export interface Head {
  table: Table;
  header: Row;
  /** The header's cells, folded. */
  names: string[];
  above: Row[];
  /** The first few rows after it. */
  below: Row[];
  settings: InputSettings;
}

export interface Column {
  /** For messages. */
  name: string;
  of(cells: Cell[]): Cell;
}

export type { Fields };

/** `unnamed` is deaths, except by year, where it could as well be population. */
export type Holds = Value | 'unnamed';

export const holdsDriver = (holds: Holds): holds is Driver => holds === 'temperature' || holds === 'influenza';

export interface ValueColumn extends Column {
  holds: Holds;
  /** What its header says, in a wide table. */
  fixed?: Fields;
  /** The publisher's remark on the value, where that has a cell of its own. */
  flag?: Column;
  /** Makes the value from the column's own number and the rest of its row. */
  derive?(own: number, numberIn: (column: ValueColumn) => number): number;
}

/** Where a table keeps each thing. */
export interface Layout {
  /** The line after which the data begins. */
  after: number;
  /** The last line of data, if it is not the table's. */
  until?: number;
  /** The number of cells in a row of text. */
  width: number;
  columns: Partial<Record<Field, Column>>;
  /** None in a list of deaths. */
  values: ValueColumn[];
  /** What the format implies. The dataset's own settings come first. */
  defaults?: InputSettings;
  /** Marks rows of invented figures. */
  synthetic?: Column;
  /** Headers that were not understood. */
  ignored?: string[];
  /** Columns of a wide table that hold numbers under no period, sex or age. */
  unheaded?: string[];
  /** Rows of one stratum and period are added up. */
  sums?: boolean;
  /** Why a row is left out, if it is. */
  skip?(cells: Cell[]): string | undefined;
  /** Makes the format's last adjustments to what was read. */
  finish?(series: Series[]): Series[];
}

export interface Format {
  name: string;
  /** Undefined unless `head` is this format's header. */
  layoutOf(head: Head): Layout | undefined;
}

export const columnAt = ({ header }: Head, index: number): Column => ({
  name: `${header.cells[index] ?? ''}`.slice(0, 80) || columnLetters(index),
  of: (cells) => cells[index] ?? '',
});

/** Field by field: Node 20 gives each spread object a shape of its own, and a wide table has a thousand. */
export function valueColumnAt(
  head: Head,
  index: number,
  about: Pick<ValueColumn, 'holds' | 'fixed' | 'flag'>,
): ValueColumn {
  const { name, of } = columnAt(head, index);
  return { name, of, holds: about.holds, fixed: about.fixed, flag: about.flag };
}

/** The first of `names` that the header has. */
export function columnNamed(head: Head, ...names: string[]): Column | undefined {
  const found = names.find((name) => head.names.includes(name));
  return found === undefined ? undefined : columnAt(head, head.names.indexOf(found));
}

export const constant = (cell: Cell): Column => ({ name: '', of: () => cell });

/** Gives a field's or a value's cell after `input.codes`. */
export function translator(codes: InputSettings['codes'] = {}): (field: string, cell: Cell) => Cell {
  const keyOf = (cell: Cell): string => fold(cell) || `${cell}`;
  const meaningsIn = (own: Record<string, Cell>): Map<string, Cell> =>
    new Map(Object.entries(own).map(([code, meaning]) => [keyOf(code), meaning]));
  const byField = new Map(Object.entries(codes).map(([field, own]) => [field, meaningsIn(own)]));
  return (field, cell) => byField.get(field)?.get(keyOf(cell)) ?? cell;
}

export const hasAll = ({ names }: Head, ...wanted: string[]): boolean => wanted.every((name) => names.includes(name));

export const below = ({ header }: Head): Pick<Layout, 'after' | 'width'> => ({
  after: header.line,
  width: header.cells.length,
});

export function* dataRows(table: Table, { after, until = Infinity }: Pick<Layout, 'after' | 'until'>): Generator<Row> {
  for (const row of table.rows()) {
    if (row.line > until) return;
    if (row.line > after) yield row;
  }
}
