/** RFC 4180 as people bend it: any line end, even mixed, spaces around cells, and four delimiters. */
import { LIMITS, overLimit } from '../limits.ts';
import { InputError, refusal } from '../reading.ts';
import { lineAt } from './encoding.ts';
import { isFilled, type Row, type Table } from './table.ts';

/** Commas come last, since they also occur inside the cells of files that use the others. */
const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLED_ROWS = 60;

const LINE = /[^\r\n]*/y;

function lineEnd(text: string, from: number): number {
  LINE.lastIndex = from;
  LINE.test(text);
  return LINE.lastIndex;
}

/** Each line that is not empty. `take` may read on past the line's end, and says where it stopped. */
export function* linesOf<Item>(
  text: string,
  take: (start: number, end: number, line: number) => { item?: Item; end: number },
): Generator<Item> {
  for (let at = 0, line = 1; at < text.length; line++) {
    const plainEnd = lineEnd(text, at);
    if (plainEnd > at) {
      const { item, end } = take(at, plainEnd, line);
      if (item) yield item;
      if (end > plainEnd) line += lineAt(text.slice(at, end), end - at) - 1;
      at = end;
    }
    at += text[at] === '\r' && text[at + 1] === '\n' ? 2 : 1;
  }
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function quotedCells(text: string, start: number, delimiter: string, line: number): { cells: string[]; end: number } {
  const endsCell = (at: number): boolean => at >= text.length || `${delimiter}\r\n`.includes(text[at]);
  const cells: string[] = [];
  for (let at = start; ; at++) {
    while (text[at] === ' ') at++;
    const from = at;
    const closing = text[at] === '"' ? closingQuote(text, at) : undefined;
    if (closing !== undefined) for (at = closing + 1; text[at] === ' '; ) at++;
    if (closing !== undefined && closing > 0 && endsCell(at)) {
      cells.push(text.slice(from + 1, Math.min(closing, from + 10_000)).replaceAll('""', '"'));
    } else {
      // A title or a note may begin with a word in quotation marks.
      const quoted = closing === undefined ? '' : text.slice(from, at);
      if (closing === -1 || quoted.includes(delimiter) || /[\r\n]/.test(quoted)) {
        throw refusal('a quotation mark is not closed where its cell ends', { line });
      }
      while (!endsCell(at)) at++;
      cells.push(text.slice(from, at));
    }
    if (text[at] !== delimiter || cells.length > LIMITS.columns) return { cells, end: at };
  }
}

/** Its cells still have their spaces. */
const untrimmedRows = (text: string, delimiter: string): Iterable<{ line: number; cells: string[] }> =>
  linesOf(text, (start, plainEnd, line) => {
    const plain = text.slice(start, plainEnd);
    const { cells, end } = plain.includes('"')
      ? quotedCells(text, start, delimiter, line)
      : { cells: plain.split(delimiter, LIMITS.columns + 1), end: plainEnd };
    if (cells.length > LIMITS.columns) throw overLimit(LIMITS.columns, 'columns');
    return { item: cells.some((cell) => isFilled(cell.trim())) ? { line, cells } : undefined, end };
  });

function* rowsOf(text: string, delimiter: string): Generator<Row> {
  for (const row of untrimmedRows(text, delimiter)) {
    const { cells } = row;
    for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
    yield row;
  }
}

/** How many of the first rows `delimiter` cuts into the same number of cells. */
function agreement(text: string, delimiter: string): number {
  const rowsByWidth = new Map<number, number>();
  let seen = 0;
  try {
    for (const { cells } of untrimmedRows(text, delimiter)) {
      if (cells.length > 1) rowsByWidth.set(cells.length, (rowsByWidth.get(cells.length) ?? 0) + 1);
      if (++seen === SAMPLED_ROWS) break;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return Math.max(0, ...rowsByWidth.values());
}

export function delimitedTable(text: string): Table {
  const sample = text.slice(0, 1_000_000);
  const scores = DELIMITERS.map((delimiter) => agreement(sample, delimiter));
  const best = Math.max(...scores);
  const delimiter = best ? DELIMITERS[scores.indexOf(best)] : ',';
  const lacksLastLineEnd = /[^\s"]/.test(text.slice(-1));
  return { kind: 'text', delimiter, lacksLastLineEnd, rows: () => rowsOf(text, delimiter) };
}
