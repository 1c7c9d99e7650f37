/** Where a period, as it is written, falls in a calendar. */
import {
  type Calendar,
  dayOf,
  firstDay,
  lastDay,
  periodOf,
  type WeeklyCalendar,
  yearSpan,
} from '../../series/calendar.ts';
import { type Label, UNKNOWN_WEEK } from '../cells/periods.ts';
import { CellError } from '../cells/words.ts';
import type { Coverage } from './collector.ts';

/** Where a value goes in time. */
export interface TimeSlot {
  calendar: Calendar;
  /** A period, or a day. */
  index: number;
  covers: Coverage;
  unknownWeek?: boolean;
  /** A second value here cannot be taken for a repeat of the first. */
  crowded?: boolean;
  /** A week 53 that its year lacks. Tables have such a column or row, which is harmless while it is empty. */
  phantom?: CellError;
}

export const whole = (calendar: Calendar, index: number): TimeSlot => ({ calendar, index, covers: 'whole' });

/** Sources that cut the week of New Year in two call its parts week 53 and 1, or week 52 or 53 and 0. */
function splitWeek(calendar: WeeklyCalendar, year: number, { number, partial }: Label): TimeSlot | undefined {
  const index = yearSpan(calendar, year).from + number - 1;
  const first = firstDay(calendar, index);
  const last = lastDay(calendar, index);
  if (last < dayOf(year, 1, 1) || first > dayOf(year, 12, 31)) return undefined;
  if (first < dayOf(year, 1, 1)) return { calendar, index, covers: 'january' };
  return { calendar, index, covers: partial || last > dayOf(year, 12, 31) ? 'december' : 'whole' };
}

function missingWeek(calendar: WeeklyCalendar, year: number, number: number): string {
  if (number > 53) return 'is not a week: weeks run from 1 to 53, and 99 is an unknown week';
  const split = 'if the week of New Year is split over two rows, set input.splitWeeks';
  if (number === 0) return `is not a week: ${split}`;
  const other = calendar === 'mmwr' ? 'iso' : 'mmwr';
  const remedies = [
    periodOf(other, year, 53) && `if these are ${other.toUpperCase()} weeks, set input.calendar to "${other}"`,
    periodOf(calendar, year - 1, 53) && `the week that holds 1 January ${year} is ${year - 1}-W53`,
    split,
  ];
  return `is not a week, as ${year} has 52 in the ${calendar} calendar: ${remedies.filter(Boolean).join('; ')}`;
}

/** 29 February has a row in every year's column, so it is a phantom like week 53. */
export function slotOfDay(calendar: WeeklyCalendar, year: number, month: number, day: number): TimeSlot {
  const index = dayOf(year, month, day);
  const isReal = month >= 1 && month <= 12 && day >= 1 && index < dayOf(year, month + 1, 1);
  return { calendar, index, covers: 'day', ...(!isReal && { phantom: new CellError('is not a day of the calendar') }) };
}

/** Where seasons begin, in weeks and in months: any from July to October. */
const SEASON_STARTS = { week: { from: 27, to: 40 }, month: { from: 7, to: 10 }, year: { from: 1, to: 1 } };

/** The year of a week or a month in the season that begins in `first`. */
export function yearInSeason(first: number, { unit, number }: Label, start?: number): number {
  const { from, to } = SEASON_STARTS[unit];
  if (start === undefined && number >= from && number < to) {
    throw new CellError(`could be in either year of its season: set input.seasonStart to the season's first ${unit}`);
  }
  return number >= (start ?? to) ? first : first + 1;
}

export function slotOf(calendar: WeeklyCalendar, label: Label, splitWeeks = false): TimeSlot {
  const { unit, year, number, partial } = label;
  if (year === undefined) throw new CellError('has no year: add a column "year", or give it in input.mapping');
  if (unit === 'year') return whole('yearly', year);
  if (unit === 'month') {
    if (number < 1 || number > 12) throw new CellError('is not a month');
    return whole('monthly', year * 12 + number - 1);
  }
  if (number === UNKNOWN_WEEK) return { ...whole('yearly', year), unknownWeek: true };
  const period = periodOf(calendar, year, number);
  const found = partial || splitWeeks ? splitWeek(calendar, year, label) : undefined;
  if (found) return found;
  if (period !== undefined) return whole(calendar, period);
  const phantom = new CellError(missingWeek(calendar, year, number));
  if (number > 53) throw phantom;
  return { ...whole(calendar, 0), phantom };
}
