import type { Cell } from '../tables/table.ts';
import { CellError, plain } from './words.ts';

export type DecimalMark = '.' | ',';

const NOT_GIVEN =
  /^(?::(?: ?@?[a-z]{1,4})?|\.*|\?|[nk]\.? ?a\.?|n\.? ?d\.?|#?n\/a|nan|null|none|missing|not (?:available|applicable)|insufficient data|\[[xz]\])$/;
const WITHHELD = /^(?:-+|[xcs/]|\(x\)|\*+|1-\d|\[[cu]\]|np|supp(?:ressed)?\b.*|confidential|(?:<=?|≤) ?\d+)$/;

/** Eurostat's flags (provisional, estimated and so on), and the marks that others use for them. */
const FLAGS = /(?<=\d)(?: [bcdefinprsuz]{1,4}|p| ?\*+| ?[[(][epr][\])])$/;

const grouped = (separator: string): string => `[1-9]\\d{0,2}(?:${separator}\\d{3})+`;
const SPELLINGS: Record<DecimalMark, RegExp> = {
  '.': new RegExp(`^(?:\\d*(?:\\.\\d*)?(?:e[+-]?\\d+)?|${grouped("[, '’]")}(?:\\.\\d*)?)$`),
  ',': new RegExp(`^(?:\\d*(?:,\\d+)?(?:e[+-]?\\d+)?|${grouped("[. '’]")}(?:,\\d+)?)$`),
};

const bare = (cell: Cell): string => plain(cell).replace(FLAGS, '').replace(/^\+/, '');

function readAs(text: string, mark: DecimalMark): number {
  if (!SPELLINGS[mark].test(text) || !/^[.,]?\d/.test(text)) return NaN;
  return Number(text.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.'));
}

/** The decimal mark that a cell proves, by being a number only with that one. */
export function markShownBy(cell: Cell): DecimalMark | undefined {
  if (typeof cell === 'number' || !/[.,]/.test(cell)) return undefined;
  const text = bare(cell).replace(/^-/, '');
  const [point, comma] = (['.', ','] as const).map((mark) => !Number.isNaN(readAs(text, mark)));
  return point === comma ? undefined : point ? '.' : ',';
}

export const isWithheld = (cell: Cell): boolean => cell !== ':' && cell !== '' && WITHHELD.test(plain(cell));

/** Whether a cell is a number in some spelling. */
export const isNumeral = (cell: Cell): boolean =>
  (['.', ','] as const).some((mark) => !Number.isNaN(readAs(bare(cell), mark)));

export interface NumberStyle {
  /** The mark that the settings impose. */
  decimal?: DecimalMark;
  /** Asked only about a cell such as 1.234, which is a number with either mark. */
  settle(cell: string): DecimalMark;
}

const ZERO = '0'.charCodeAt(0);
const EXACT_DIGITS = 15;

/** Most cells are digits alone, and millions of them must not each meet a pattern. NaN for any other. */
function plainDigits(cell: string): number {
  let value = cell.length > 0 && cell.length <= EXACT_DIGITS ? 0 : NaN;
  for (let i = 0; i < cell.length; i++) {
    const digit = cell.charCodeAt(i) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    value = 10 * value + digit;
  }
  return value;
}

/** Nearly every other cell is one of these two. */
const FLAGGED_WHOLE = /^\d{1,15} [ep]$/;
const DECIMAL = /^\d+\.(?:\d\d?|\d{4,})$/;

function parseText(cell: string, { decimal, settle }: NumberStyle): number {
  if (cell === '' || cell === ':') return NaN;
  const whole = plainDigits(cell);
  if (whole >= 0) return whole;
  if (FLAGGED_WHOLE.test(cell)) return Number.parseInt(cell, 10);
  if (decimal !== ',' && DECIMAL.test(cell)) return Number(cell);
  const text = bare(cell);
  if (NOT_GIVEN.test(text) || WITHHELD.test(text)) return NaN;
  if (text[0] === '-' && isNumeral(text.slice(1))) return -parseText(text.slice(1), { decimal, settle });
  const point = readAs(text, '.');
  const comma = readAs(text, ',');
  const ambiguous = point !== comma && !Number.isNaN(point + comma);
  const mark = decimal ?? (ambiguous ? settle(text) : Number.isNaN(point) ? ',' : '.');
  const value = mark === '.' ? point : comma;
  if (!Number.isNaN(value)) return value;
  throw new CellError(isNumeral(text) ? `is not a number with "${decimal}" as input.decimal` : 'is not a number');
}

const PROVISIONAL = /^(?:[bcdefinrsuz]{0,3}p[bcdefinrsuz]{0,3}(?::.*)?|prov.*|prelim.*|vorl.*|voorl.*|true|yes)$/i;
const MARKED_PROVISIONAL = /\d ?[[(]?[bcdefinrsuz]{0,3}p[bcdefinrsuz]{0,3}[\])]?$/i;

/** Whether a value is flagged as provisional, in its own cell or in that of its flag. */
export function isProvisional(cell: Cell, flag: Cell = ''): boolean {
  if (flag !== '' && PROVISIONAL.test(`${flag}`)) return true;
  return typeof cell === 'string' && Number.isNaN(plainDigits(cell)) && MARKED_PROVISIONAL.test(cell);
}

/** Beyond any weather on any scale, so a code for a missing value such as -999. */
const COLDEST = -90;
const HOTTEST = 350;

/** NaN for a cell that is empty or marked as missing. */
export function parseTemperature(cell: Cell, { decimal }: NumberStyle): number {
  // No temperature is in the thousands, so any mark is a decimal one.
  const settle = (text: string): DecimalMark => (text.includes(',') ? ',' : '.');
  const value = typeof cell === 'number' ? cell : parseText(cell.replace(/ ?[°º] ?C?$/, ''), { decimal, settle });
  if (value < COLDEST || value > HOTTEST) {
    throw new CellError('is not a temperature in °C: if it stands for a missing value, leave the cell empty');
  }
  return value + 0;
}

/** More than everyone alive. */
const LARGEST = 1e11;

/** Zero or more; NaN for a cell that is empty, suppressed or marked as missing. */
export function parseNumber(cell: Cell, style: NumberStyle): number {
  const value = typeof cell === 'number' ? cell + 0 : parseText(cell, style) + 0;
  if (value < 0) throw new CellError('is negative: if it stands for a missing value, leave the cell empty');
  if (value > LARGEST) throw new CellError('is too large to be a number of people');
  return value;
}
