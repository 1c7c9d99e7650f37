/** From what each column is, to a layout. */
import { parseDayOfYear } from '../cells/dates.ts';
import { plainLabel } from '../cells/words.ts';
import { DATE_FIELDS, FIELDS, VALUES } from '../settings.ts';
import { type Cell, columnLetters } from '../tables/table.ts';
import { below, type Column, columnAt, type Head, type Layout, type ValueColumn, valueColumnAt } from './layout.ts';
import type { Role, Roles } from './names.ts';
import { unheadedColumns } from './unheaded.ts';

const DATE_OR_NUMBER = /\d[-/.]\d\d?[-/.]\d|\d{5}/;

export const has = (roles: Roles, ...any: Role[]): boolean => any.some((role) => roles[role] !== undefined);
export const hasTime = (roles: Roles): boolean => has(roles, 'period', 'year', 'week', 'month', ...DATE_FIELDS);

/** `roles` with the meanings that a name takes from its neighbours. */
export function inContext(head: Head, { ...roles }: Roles): Roles {
  const move = (from: Role, to: Role): void => {
    roles[to] = roles[from];
    delete roles[from];
  };
  if (has(roles, 'regionName') && !has(roles, 'region')) move('regionName', 'region');
  const holdsDates = (i = -1): boolean => i >= 0 && !head.below.some(({ cells }) => parseDayOfYear(cells[i] ?? ''));
  if (!has(roles, 'month', 'week', ...DATE_FIELDS) && holdsDates(roles.day)) move('day', 'date');
  if (has(roles, 'registered') && !hasTime(roles)) move('registered', 'dateOfDeath');
  // A list has a time of day, where a table of counts has a period.
  if (head.names[roles.period ?? -1] === 'time' && has(roles, 'dateOfDeath')) delete roles.period;
  return roles;
}

const digitsOf = (cell: Cell = ''): Cell => (/\D/.test(`${cell}`) ? plainLabel(cell) : cell);

function dateFromParts(head: Head, { year, month, day }: Roles): Column | undefined {
  if (year === undefined || month === undefined || day === undefined) return undefined;
  return { name: columnAt(head, day).name, of: (cells) => [year, month, day].map((i) => digitsOf(cells[i])).join('-') };
}

/** The layout in which each of `roles` has its column, and each of `wide` holds values. Others may be `accounted` for. */
export function layoutFrom(
  head: Head,
  given: Roles,
  wide = new Map<number, Pick<ValueColumn, 'holds' | 'fixed'>>(),
  accounted: number[] = [],
): Layout {
  const roles = inContext(head, given);
  const columnFor = (role: Role): Column | undefined => {
    const index = roles[role];
    return index === undefined || wide.has(index) ? undefined : columnAt(head, index);
  };
  const columns: Layout['columns'] = Object.fromEntries(FIELDS.map((field) => [field, columnFor(field)]));
  const date = has(roles, 'week', ...DATE_FIELDS) ? undefined : dateFromParts(head, roles);
  if (date) Object.assign(columns, { date, year: undefined, month: undefined });
  if (date || has(roles, 'week', 'period', ...DATE_FIELDS)) delete columns.day;
  const flag = columnFor('flag');
  const named = [...VALUES, 'unnamed' as const].flatMap((holds) => {
    const column = columnFor(holds);
    return column ? [{ ...column, holds, flag }] : [];
  });
  // A column of flags may say more than that a value is provisional, so it is still named as not read.
  const used = new Set([...Object.values({ ...roles, flag: -1 }), ...wide.keys(), ...accounted]);
  // A lost line end joins the first row to the header, and that row may be about one person.
  const holdsData = head.header.cells.some((cell, i) => !used.has(i) && DATE_OR_NUMBER.test(`${cell}`));
  const nameOf = (i: number): string => (holdsData ? columnLetters(i) : columnAt(head, i).name);
  return {
    ...below(head),
    columns,
    synthetic: columnFor('synthetic'),
    values: [...named, ...[...wide].map(([i, value]) => valueColumnAt(head, i, value))],
    defaults: head.names.some((name) => /^mmwr(?:week|year)/.test(name)) ? { calendar: 'mmwr' } : {},
    ignored: head.names.flatMap((name, i) => (name && !used.has(i) ? nameOf(i) : [])),
    unheaded: unheadedColumns(head, [...wide.keys()], [...used]),
  };
}
