import type { Cell } from '../tables/table.ts';
import { checkYear, fullYear } from './dates.ts';
import { monthNamed } from './months.ts';
import { CellError, meansUnknown, plainLabel, words } from './words.ts';

export type Unit = 'week' | 'month' | 'year';

/** A period as it is written, before any calendar is applied. */
export interface Label {
  unit: Unit;
  year?: number;
  number: number;
  /** The row holds only some days of its week. */
  partial?: boolean;
}

export const UNKNOWN_WEEK = 99;

const WEEK =
  '(?:w|wk|week|kw|cw|ew|woche|kalenderwoche|semaine|semana|settimana|sem|sm?|uge|uke|u|vecka|v|viikko|vko?|vika|tydzien|tyden|tyzden|het|nadal|teden)\\.?';
const GAP = '[-_/.,: ]*';
const YEAR = '(?<year>\\d{4})';
const NUMBER = '(?<number>\\d\\d?)';

const pattern = (...parts: string[]): RegExp => new RegExp(`^${parts.join(GAP)}$`);

/** Without a unit, the spelling serves weeks and months alike, and the column's name decides. */
const SPELLINGS: [RegExp, Unit?][] = [
  [pattern(YEAR, WEEK, `${NUMBER}(?:-[1-7])?`), 'week'],
  [pattern(WEEK, `${NUMBER}(?: of|[-_/.,: ])`, YEAR), 'week'],
  [pattern(WEEK, NUMBER), 'week'],
  [pattern(NUMBER, WEEK), 'week'],
  [pattern(YEAR, 'mm?', NUMBER), 'month'],
  [pattern('m', NUMBER), 'month'],
  [pattern(`${YEAR}(?:jj00)?`), 'year'],
  [new RegExp(`^${YEAR}[-_/ ]?${NUMBER}$`)],
  [new RegExp(`^${NUMBER}[-/. ]${YEAR}$`)],
  [pattern(`${NUMBER}\\.?`)],
];

/** Asterisks, and the number of days in a part of a week. */
const REMARKS = /^(.*?) ?\**(?: ?\((\d) (?:dag|day|tag|jour)[a-z]*\))?\**$/;
const PROVISIONAL = /(?<=\d) ?(?:[([](?:p|r|prov[a-z .]*|prel[a-z .]*|note \d+)[)\]]|p)$/;

const ROMAN = words('i ii iii iv v vi vii viii ix x xi xii');

function namedMonth(text: string): Label | undefined {
  const [, before, name = '', after] =
    /^(?:(\d{4})[-./ ]*)?(\p{L}+)\.?(?:(?: de |[- /,]*)(\d{4}|\d\d))?$/u.exec(text) ?? [];
  const number = monthNamed(name);
  const year = before ?? after;
  return number ? { unit: 'month', number, year: year ? fullYear(year) : undefined } : undefined;
}

function unitOf(text: string, number: number): Unit {
  if (/^\d{4}[-/]\d\d$|^\d\d?[-/.]\d{4}$/.test(text) && number <= 12) return 'month';
  throw new CellError(
    'could be a week or a month: write 2020-W14 or 2020-04, or set input.rows to "weeks" or "months"',
  );
}

/** Undefined for a cell that is not shaped like a period. `expected` is the unit that its column suggests. */
export function parsePeriod(cell: Cell, expected?: Unit): Label | undefined {
  if (expected === 'week' && meansUnknown(cell) && !/^n\/?a$/i.test(`${cell}`)) {
    return { unit: 'week', number: UNKNOWN_WEEK };
  }
  const [, text, days] = REMARKS.exec(plainLabel(cell).replace(PROVISIONAL, '')) ?? ['', ''];
  for (const [spelling, own] of SPELLINGS) {
    const found = spelling.exec(text)?.groups;
    if (!found) continue;
    if (!own && expected === 'year') return undefined;
    const number = +(found.number ?? 1);
    const unit = own ?? expected ?? unitOf(text, number);
    return { unit, number, year: found.year ? checkYear(+found.year) : undefined, partial: +days < 7 };
  }
  const roman = expected === 'month' ? ROMAN.indexOf(text.replace(/\.$/, '')) : -1;
  return roman < 0 ? namedMonth(text) : { unit: 'month', number: roman + 1 };
}

/** The first year of `2023-24` or `2023/2024`. */
export function parseSeason(cell: Cell): number {
  const [, first, second] = /^(\d{4}) ?[-/_] ?(\d\d|\d{4})\**$/.exec(plainLabel(cell)) ?? [];
  if (!first || (+first + 1) % 100 !== +second % 100) throw new CellError('is not a season such as 2023-24');
  return checkYear(+first);
}

export function parseYear(cell: Cell): number {
  const label = parsePeriod(cell, 'year');
  if (label?.unit !== 'year' || !label.year) throw new CellError('is not a year');
  return label.year;
}
