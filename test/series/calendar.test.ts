import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  CALENDARS,
  firstDay,
  formatDay,
  lastDay,
  parseDay,
  periodHolding,
  periodOf,
  seasonSpan,
  yearAndNumber,
} from '../../lib/series/calendar.ts';
import { formatPeriod, isPeriodText, spanOf } from '../../lib/series/period.ts';

const labelOf = (calendar, date) => formatPeriod(calendar, periodHolding(calendar, parseDay(date)));
const longYears = (calendar) =>
  Array.from({ length: 20 }, (_, i) => 2010 + i).filter((year) => periodOf(calendar, year, 53) !== undefined);

it('starts 2026-W53 on 28 December', () => {
  expect(formatDay(firstDay('iso', periodOf('iso', 2026, 53)))).toBe('2026-12-28');
  expect(labelOf('iso', '2027-01-03')).toBe('2026-W53');
  expect(labelOf('iso', '2027-01-04')).toBe('2027-W01');
});

it('gives ISO and MMWR their own long years', () => {
  expect(longYears('iso')).toEqual([2015, 2020, 2026]);
  expect(longYears('mmwr')).toEqual([2014, 2020, 2025]);
  expect(labelOf('mmwr', '2015-01-03')).toBe('2014-W53');
  expect(labelOf('mmwr', '2015-01-04')).toBe('2015-W01');
});

it('numbers weeks that end on Friday as ONS does', () => {
  expect(formatDay(lastDay('ends-friday', periodOf('ends-friday', 2020, 1)))).toBe('2020-01-03');
  expect(formatDay(lastDay('ends-friday', periodOf('ends-friday', 2020, 53)))).toBe('2021-01-01');
});

it('agrees with the Gregorian calendar at every New Year from 1600 to 2400', () => {
  for (let year = 1600; year <= 2400; year++) {
    // 4 January is always in week 1, and 28 December in the last week.
    const first = periodHolding('iso', parseDay(`${year}-01-04`));
    const last = periodHolding('iso', parseDay(`${year}-12-28`));
    expect(periodOf('iso', year, 1)).toBe(first);
    expect(yearAndNumber('iso', first)).toEqual({ year, number: 1 });
    expect(yearAndNumber('iso', last)).toEqual({ year, number: last - first + 1 });
  }
});

it('puts every day in the one period that holds it, and reads every label back', async () => {
  await fc.assert(
    fc.property(fc.constantFrom(...CALENDARS), fc.integer({ min: -30_000, max: 30_000 }), (calendar, day) => {
      const period = periodHolding(calendar, day);
      const { year, number } = yearAndNumber(calendar, period);
      expect(firstDay(calendar, period)).toBeLessThanOrEqual(day);
      expect(lastDay(calendar, period)).toBeGreaterThanOrEqual(day);
      expect(periodOf(calendar, year, number)).toBe(period);
      expect(spanOf(calendar, formatPeriod(calendar, period))).toEqual({ from: period, to: period });
    }),
    { numRuns: 2000 },
  );
});

it('reads one setting in any calendar', () => {
  const labels = (calendar, span) => [span.from, span.to].map((period) => formatPeriod(calendar, period));
  expect(labels('iso', spanOf('iso', '2020'))).toEqual(['2020-W01', '2020-W53']);
  expect(labels('iso', spanOf('iso', '2020-04'))).toEqual(['2020-W14', '2020-W18']);
  expect(labels('monthly', spanOf('monthly', '2020-W10'))).toEqual(['2020-03', '2020-03']);
  expect(labels('iso', seasonSpan('iso', 2020))).toEqual(['2020-W27', '2021-W26']);
  expect(['2020-W54', '2020-13', '2021-02-29', 'soon'].filter(isPeriodText)).toEqual([]);
});
