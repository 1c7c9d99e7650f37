/**
 * A calendar cuts time into periods. A period is a whole number, consecutive within its calendar,
 * so week 53 needs no special case outside this file. All arithmetic is in UTC days since 1970.
 */
export const CALENDARS = [
  'iso',
  'mmwr',
  'ends-monday',
  'ends-tuesday',
  'ends-wednesday',
  'ends-thursday',
  'ends-friday',
  'ends-saturday',
  'monthly',
  'yearly',
] as const;

export type Calendar = (typeof CALENDARS)[number];
export type WeeklyCalendar = Exclude<Calendar, 'monthly' | 'yearly'>;
export type Period = number;
export type Day = number;

/** Both ends are included. */
export interface Span {
  from: Period;
  to: Period;
}

const MS_PER_DAY = 86_400_000;

/**
 * `last` is a day on which a week ends (day 0 was a Thursday). A week belongs to the year of the day
 * `anchor` days from its end: Thursday for ISO, Wednesday for MMWR. Other weeks take the number of
 * the ISO week that holds their last day, as ONS's Friday weeks do.
 */
const WEEKS: Record<WeeklyCalendar, { last: Day; anchor: number }> = {
  iso: { last: 3, anchor: -3 },
  mmwr: { last: 2, anchor: -3 },
  'ends-saturday': { last: 2, anchor: -2 },
  'ends-friday': { last: 1, anchor: -1 },
  'ends-thursday': { last: 0, anchor: 0 },
  'ends-wednesday': { last: -1, anchor: 1 },
  'ends-tuesday': { last: -2, anchor: 2 },
  'ends-monday': { last: -3, anchor: 3 },
};

export const isWeekly = (calendar: Calendar): calendar is WeeklyCalendar => calendar in WEEKS;

export const dayOf = (year: number, month: number, date: number): Day => Date.UTC(year, month - 1, date) / MS_PER_DAY;

/** The day of an ISO date or time stamp. */
export const parseDay = (text: string): Day => Math.floor(Date.parse(text) / MS_PER_DAY);

export const formatDay = (day: Day): string => dateOf(day).toISOString().slice(0, 10);

const dateOf = (day: Day): Date => new Date(day * MS_PER_DAY);

export function periodsPerYear(calendar: Calendar): number {
  if (isWeekly(calendar)) return 365.2425 / 7;
  return calendar === 'monthly' ? 12 : 1;
}

export function periodHolding(calendar: Calendar, day: Day): Period {
  if (isWeekly(calendar)) return Math.ceil((day - WEEKS[calendar].last) / 7) + 0; // + 0 turns −0 into 0
  const date = dateOf(day);
  return calendar === 'monthly' ? date.getUTCFullYear() * 12 + date.getUTCMonth() : date.getUTCFullYear();
}

export function firstDay(calendar: Calendar, period: Period): Day {
  if (isWeekly(calendar)) return period * 7 + WEEKS[calendar].last - 6;
  return calendar === 'monthly' ? dayOf(Math.floor(period / 12), (period % 12) + 1, 1) : dayOf(period, 1, 1);
}

export const lastDay = (calendar: Calendar, period: Period): Day => firstDay(calendar, period + 1) - 1;

function firstOfYear(calendar: Calendar, year: number): Period {
  if (isWeekly(calendar)) return periodHolding(calendar, dayOf(year, 1, 1) - WEEKS[calendar].anchor);
  return calendar === 'monthly' ? year * 12 : year;
}

export const yearSpan = (calendar: Calendar, year: number): Span => ({
  from: firstOfYear(calendar, year),
  to: firstOfYear(calendar, year + 1) - 1,
});

/** July to June: from week 27 or July of `year`. Yearly data has no seasons. */
export function seasonSpan(calendar: Exclude<Calendar, 'yearly'>, year: number): Span {
  const half = isWeekly(calendar) ? 26 : 6;
  return { from: firstOfYear(calendar, year) + half, to: firstOfYear(calendar, year + 1) + half - 1 };
}

/** Week or month `number` of `year`; undefined where that year has none. */
export function periodOf(calendar: Calendar, year: number, number = 1): Period | undefined {
  const { from, to } = yearSpan(calendar, year);
  return number >= 1 && from + number - 1 <= to ? from + number - 1 : undefined;
}

export function yearAndNumber(calendar: Calendar, period: Period): { year: number; number: number } {
  if (calendar === 'yearly') return { year: period, number: 1 };
  if (calendar === 'monthly') return { year: Math.floor(period / 12), number: (period % 12) + 1 };
  const anchor = lastDay(calendar, period) + WEEKS[calendar].anchor;
  const year = dateOf(anchor).getUTCFullYear();
  return { year, number: Math.floor((anchor - dayOf(year, 1, 1)) / 7) + 1 };
}
