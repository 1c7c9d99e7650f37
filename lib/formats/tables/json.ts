import { LIMITS, overLimit } from '../limits.ts';
import { type Place, refusal } from '../reading.ts';
import { linesOf } from './delimited.ts';
import { lineAt } from './encoding.ts';
import { jsonStatTable } from './json-stat.ts';
import { type Cell, isFilled, type Row, type Table } from './table.ts';

type Fields = Record<string, unknown>;
type Item = { line: number; value: unknown };

/** JSON may have been copied with its code fence, or have a comment on top. */
const OPENING = /^(?:\s*(?:```|\/\/)[^\r\n]*(?=[\r\n]))*(?=\s*(?:\{\s*["}]|\[\s*[[{\]]))/;

/** Python writes a missing number so, though JSON forbids it. */
const PYTHON_NAN = /([:,[]\s{0,99})NaN(?=\s{0,99}[,}\]])/g;

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const isRecords = (value: unknown): value is unknown[] => Array.isArray(value) && isObject(value[0]);

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  return isObject(value) ? '(nested)' : `${value ?? ''}`.trim();
}

function checkSize(text: string): void {
  let values = 0;
  for (let i = 0; i < text.length; i++) {
    // An object or an array takes several times the memory of a number.
    if (text[i] === ',') values++;
    else if (text[i] === '{' || text[i] === '[') values += 2;
  }
  if (values > LIMITS.parsedCells) throw overLimit(LIMITS.parsedCells, 'values in one JSON document');
}

/** The parser's own message is not passed on, because it quotes the text. */
function parse(text: string, place?: Place): unknown {
  if (text.length > LIMITS.parsedCells / 2) checkSize(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const mended = text.replace(PYTHON_NAN, '$1null');
    if (mended !== text) return parse(mended, place);
    const position = /at position (\d+)/.exec((error as Error).message)?.[1];
    const cause = 'the JSON is not valid: it may be cut short, or have a comment or a comma too many';
    throw refusal(cause, place ?? (position ? { line: lineAt(text, +position) } : {}));
  }
}

/** Objects get a header of all their keys; arrays bring their own. */
function tableOf(kind: Table['kind'], items: () => Iterable<Item>): Table {
  const keys = new Set<string>();
  for (const { value } of items()) {
    if (!isObject(value)) throw refusal('the JSON has a record that is neither an object nor an array');
    if (!Array.isArray(value)) for (const key in value) keys.add(key);
    if ((Array.isArray(value) ? value.length : keys.size) > LIMITS.columns) throw overLimit(LIMITS.columns, 'columns');
  }
  const header = [...keys];
  function* rows(): Generator<Row> {
    if (header.length) yield { line: 0, cells: header.map(cellOf) };
    let size = 0;
    for (const { line, value } of items()) {
      const own = (key: string): unknown => (Object.hasOwn(value as Fields, key) ? (value as Fields)[key] : '');
      const cells = (Array.isArray(value) ? value : header.map(own)).map(cellOf);
      size += cells.length;
      if (size > 4 * LIMITS.values) throw overLimit(4 * LIMITS.values, 'cells');
      if (cells.some(isFilled)) yield { line, cells };
    }
  }
  return { kind, rows };
}

/** Beside a list, these hold for each of its records. Others, such as "date" and "count", are about the download. */
const SHARED = /^(?:region|country|sex|gender|age|cause|year|calendar)$/i;

/** pandas writes a column as an object with the row numbers as keys. */
const asColumn = (value: unknown): unknown =>
  isObject(value) && Object.hasOwn(value, 0) && !Array.isArray(value) ? Object.values(value) : value;

function withShared(records: unknown[], fields: Fields): unknown[] {
  const shared = Object.fromEntries(
    Object.entries(fields).filter(([key, value]) => SHARED.test(key) && !isObject(value)),
  );
  if (!Object.keys(shared).length) return records;
  const keys = Object.keys(shared);
  const values = Object.values(shared);
  return records.map((record, i) => {
    if (Array.isArray(record)) return [...(i ? values : keys), ...record];
    return isObject(record) ? { ...shared, ...record } : record;
  });
}

/** A list of records, bare or under a key, with or without `columns`; or an object of columns. */
function recordsIn(document: unknown): unknown[] {
  if (Array.isArray(document)) return document;
  const fields = document as Fields;
  const values = Object.values(fields).map(asColumn);
  if (Array.isArray(fields.columns) && isRecords(fields.data) && Array.isArray(fields.data[0])) {
    return withShared([fields.columns, ...fields.data], fields);
  }
  // PxWeb's own JSON parts each row into its keys and its values.
  if (isRecords(fields.columns) && isRecords(fields.data) && Array.isArray((fields.data[0] as Fields).key)) {
    const header = fields.columns.map((column) => (column as Fields | null)?.text);
    return [header, ...fields.data.map((row) => (isObject(row) ? [row.key, row.values].flat() : row))];
  }
  const lists = values.filter(isRecords);
  const named = [fields.data, fields.records].find(isRecords);
  if (lists.length > 1 && !named) throw refusal('the JSON has several lists of records: send one');
  if (lists.length) return withShared(named ?? lists[0], fields);
  if (!values.length || !values.every(Array.isArray)) return [document];
  if (values.some(({ length }) => length !== values[0].length)) throw refusal("the JSON's columns differ in length");
  return [Object.keys(fields), ...values[0].map((_, i) => values.map((column) => column[i]))];
}

/** Undefined for text that is not JSON. */
export function jsonTable(whole: string): Table | undefined {
  const [preamble] = OPENING.exec(whole.slice(0, 1000)) ?? [];
  if (preamble === undefined) return undefined;
  const end = preamble.includes('```') && whole.trimEnd().endsWith('```') ? whole.lastIndexOf('```') : undefined;
  const text = preamble.replace(/[^\r\n]/g, '') + whole.slice(preamble.length, end);
  if (/^\s*[{[][^\r\n]*[}\]][ \t]*[\r\n]\s*[{[]/.test(text.slice(0, 1_000_000))) {
    return tableOf('json-lines', () =>
      linesOf<Item>(text, (start, end, line) => {
        const json = text.slice(start, end).trim();
        return { item: json ? { line, value: parse(json, { line }) } : undefined, end };
      }),
    );
  }
  const document = parse(text) as Fields;
  // JSON-stat 1 wraps its dataset, under any name.
  const wrapped = Array.isArray(document) ? [] : Object.values(document);
  const cubes = [document, ...wrapped].filter((each) => isObject(each) && each.dimension && each.value);
  if (cubes.length > 1) throw refusal('the JSON-stat has several datasets: send one');
  if (cubes.length) return jsonStatTable(cubes[0]);
  // CKAN's portals wrap their records.
  const records = recordsIn(isObject(document.result) && document.result.records ? document.result : document);
  return tableOf('json', function* () {
    const first = Array.isArray(records[0]) ? 1 : 2;
    for (const [i, value] of records.entries()) yield { line: first + i, value };
  });
}
