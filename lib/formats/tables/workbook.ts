import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { LIMITS, overLimit } from '../limits.ts';
import { refusal } from '../reading.ts';
import type { Entry } from './archives.ts';
import { columnIndex, sheetTable, spreadsheetCell, type Table } from './table.ts';

const CELL_OR_ROW = /<(?:\w{1,20}:)?(?:c|row)\s[^<]*/g;
const ADDRESS = /\br\s*=\s*["']([^"']*)/;
const ZONELESS_TIME = /(\bt="d"[^<>]{0,99}><v>[\d-]+T[\d:.]+)</g;

/** The library fills the whole rectangle of a sheet, so one far cell could take all the memory. */
function rectangleOf(xml: string): number {
  let rows = 0;
  let columns = 1;
  for (const [tag] of xml.matchAll(CELL_OR_ROW)) {
    const address = ADDRESS.exec(tag)?.[1] ?? '1';
    const [, letters = '', row = Infinity] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? [];
    rows = Math.max(rows, +row);
    if (!tag.trimEnd().endsWith('/>')) columns = Math.max(columns, columnIndex(letters) + 1);
  }
  // An empty row costs about as much as eight cells.
  return rows * Math.max(columns, 8);
}

/** The library gets only parts that were unpacked within the limits and whose checksums were right. */
function checkedCopy(entries: Entry[]): ArrayBuffer {
  let cells = 0;
  const parts = entries
    .filter(({ name }) => /^xl\/(?!pivotCache|drawings|charts|calcChain).*\.(?:xml|rels)$/.test(name))
    .map(({ name, unpack }) => {
      const bytes = unpack();
      const xml = bytes.toString('latin1');
      cells += rectangleOf(xml);
      if (cells > LIMITS.parsedCells) throw overLimit(LIMITS.parsedCells, 'cells in a workbook');
      // Otherwise it would be read in the machine's time zone.
      return [name, xml.includes('t="d"') ? Buffer.from(xml.replace(ZONELESS_TIME, '$1Z<'), 'latin1') : bytes];
    });
  return zipSync(Object.fromEntries(parts), { level: 0 }).buffer as ArrayBuffer;
}

export async function workbookTables(entries: Entry[]): Promise<Table[]> {
  const sheets = await readWorkbook(checkedCopy(entries)).catch(() => {
    throw refusal('the workbook is damaged: open it in a spreadsheet and save it again as xlsx');
  });
  return sheets.map(({ sheet, data = [] }) => sheetTable<unknown>(sheet, data, spreadsheetCell));
}
