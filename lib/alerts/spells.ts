/** A spell is a stretch of one series above its limit. An episode is a spell that meets the rules for an alert. */

import { excessIn, isAbove, isSettled } from '../series/assessed-periods.ts';
import type { Assessment, PeriodAssessment } from '../series/assessment.ts';
import { type Calendar, type Day, firstDay, lastDay, type Period, type Span } from '../series/calendar.ts';
import { sum } from '../stats/summary.ts';

/** Settled periods back inside the interval that end a spell. */
export const PERIODS_TO_END = 2;
/** Eight weeks: news older than this is history, and a series silent for longer has stopped. */
export const RECENT_DAYS = 56;

/** `from` and `to` are its first and last high periods. */
export interface Spell extends Span {
  /** `lapsed`: the data stopped before it could be seen to end. */
  state: 'ongoing' | 'ended' | 'lapsed';
  /** The period that ended it. */
  endedIn?: Period;
}

export interface SpellRules {
  isHigh?(assessed: PeriodAssessment): boolean;
  /** Given the latest `PERIODS_TO_END` settled periods, none of them high. */
  mayEnd?(quiet: PeriodAssessment[]): boolean;
}

/** Officers get no all-clear while deaths hover just under the limit, or the next week would ring again. */
export const AS_ANNOUNCED: SpellRules = {
  mayEnd: (quiet) =>
    sum(quiet.map(excessIn)) <= sum(quiet.map(({ expected, upper }) => (upper ?? 0) - (expected ?? 0))) / 2,
};

/** Whether two spans overlap, or lie no more than `periods` apart. */
export const isWithin = (periods: number, a: Span, b: Span): boolean =>
  a.from <= b.to + periods && b.from <= a.to + periods;

/** Whether a series that was last heard of in `period` had stopped by `day`. */
export const hasStopped = (calendar: Calendar, period: Period, day: Day): boolean =>
  day - lastDay(calendar, period) > RECENT_DAYS && day > lastDay(calendar, period + PERIODS_TO_END);

/** `newest` is the first day of the region's latest period. A short gap neither ends a spell nor counts to its end. */
export function spellsOf(
  { calendar, periods }: Pick<Assessment, 'calendar' | 'periods'>,
  newest: Day,
  { isHigh = isAbove, mayEnd = () => true }: SpellRules = {},
): Spell[] {
  const spells: Spell[] = [];
  let open: Spell | undefined;
  let lastHeard = 0;
  let quiet: PeriodAssessment[] = [];
  const lapseBy = (day: Day): void => {
    if (!open || !hasStopped(calendar, lastHeard, day)) return;
    open.state = 'lapsed';
    open = undefined;
  };

  for (const each of periods) {
    const { period } = each;
    const high = isHigh(each);
    if (!high && !open) continue;
    if (!each.provisional && !isSettled(each)) continue;
    if (open) lapseBy(firstDay(calendar, period));
    lastHeard = period;
    if (high) {
      if (!open) {
        open = { from: period, to: period, state: 'ongoing' };
        spells.push(open);
      }
      open.to = period;
      quiet = [];
    } else if (open && !each.provisional) {
      quiet.push(each);
      if (quiet.length > PERIODS_TO_END) quiet.shift();
      if (quiet.length < PERIODS_TO_END || !mayEnd(quiet)) continue;
      open.state = 'ended';
      open.endedIn = period;
      open = undefined;
    }
  }
  lapseBy(newest);
  return spells;
}
