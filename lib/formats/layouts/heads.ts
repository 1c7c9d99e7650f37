import { fold } from '../cells/words.ts';
import type { InputSettings } from '../settings.ts';
import { firstOf, type Row, type Table } from '../tables/table.ts';
import type { Head } from './layout.ts';

/** Titles, notes and details of the export may come before the header. */
const ROWS_SEARCHED = 50;
const ROWS_SAMPLED = 50;

/** Several readers ask about one table, and a wide one's first rows may be most of it. */
const firstRows = new WeakMap<Table, Row[]>();

function sampleOf(table: Table): Row[] {
  const rows = firstRows.get(table) ?? firstOf(table.rows(), ROWS_SEARCHED + ROWS_SAMPLED);
  firstRows.set(table, rows);
  return rows;
}

/** Each row that could be the header, from the top; or only the one in `line`. */
export function headsOf(table: Table, settings: InputSettings, line?: number): Head[] {
  const rows = line === undefined ? sampleOf(table) : firstOf(table.rows(), line + ROWS_SAMPLED);
  return rows.flatMap((header, i) => {
    if (line === undefined ? i >= ROWS_SEARCHED : header.line !== line) return [];
    let names: string[] | undefined;
    return {
      table,
      header,
      settings,
      above: rows.slice(0, i),
      below: rows.slice(i + 1, i + 1 + ROWS_SAMPLED),
      get names(): string[] {
        names ??= header.cells.map(fold);
        return names;
      },
    };
  });
}
