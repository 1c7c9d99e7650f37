import {
  type Calendar,
  firstDay,
  isWeekly,
  type Period,
  periodsPerYear,
  yearAndNumber,
} from '../../series/calendar.ts';
import { remember, rememberInList } from '../../stats/remember.ts';
import { daysIn } from '../shared/earlier-years.ts';

/** All that the model does differently for weeks, months and years. */
export interface Cadence {
  unit: 'week' | 'month' | 'year';
  perYear: number;
  /** Weeks or months of the year. Week 53 shares the slot of week 52. */
  slots: number;
  /** A forecast for period t uses periods up to t − `gap`. */
  gap: number;
  /** Periods to fit before the first forecast. */
  least: number;
  /** Enough where an excluded period interrupts them. Under half a year cannot tell the level from the season. */
  fewest: number;
  /** Periods that give the new level after a break. */
  settling: number;
  harmonics: number;
  /** Multiplies the prior size of shocks. Monthly counts tend to come from the less regular registries. */
  shock: number;
  /** What one period's error teaches about the spread, beside a week's. */
  weight: number;
}

type Constants = Omit<Cadence, 'perYear'>;

const WEEKS: Constants = {
  unit: 'week',
  slots: 52,
  gap: 27,
  least: 52,
  fewest: 26,
  settling: 4,
  harmonics: 4,
  shock: 1,
  weight: 1,
};
const MONTHS: Constants = {
  unit: 'month',
  slots: 12,
  gap: 7,
  least: 12,
  fewest: 6,
  settling: 1,
  harmonics: 4,
  shock: 1.3,
  weight: 2,
};
const YEARS: Constants = {
  unit: 'year',
  slots: 1,
  gap: 1,
  least: 3,
  fewest: 3,
  settling: 1,
  harmonics: 0,
  shock: 0.5,
  weight: 6,
};

export const cadenceOf = remember((calendar: Calendar): Cadence => {
  const kind = calendar === 'monthly' ? MONTHS : YEARS;
  return { ...(isWeekly(calendar) ? WEEKS : kind), perYear: periodsPerYear(calendar) };
});

const WEEKS_PER_YEAR = periodsPerYear('iso');

export const weeksPerPeriod = ({ perYear }: Cadence): number => WEEKS_PER_YEAR / perYear;

/** What is left after one period of a weight that halves in `years`. */
export const decayOf = ({ perYear }: Cadence, years: number): number => 0.5 ** (1 / (years * perYear));

/** Where a period lies in the year, and how long it is. */
export interface Place {
  /** The cosine and sine of each harmonic of the year, at its middle. */
  waves: Float64Array;
  slot: number;
  days: number;
}

/** Remembered, since every series asks for the same periods. */
export const placesIn = remember((calendar: Calendar) => {
  const { slots, harmonics } = cadenceOf(calendar);
  return rememberInList((period: Period): Place => {
    const days = daysIn(calendar, period);
    const years = (firstDay(calendar, period) + days / 2) / 365.2425;
    const waves = new Float64Array(2 * harmonics);
    for (let i = 0; i < waves.length; i += 2) {
      const angle = (i + 2) * Math.PI * (years - Math.floor(years));
      waves[i] = Math.cos(angle);
      waves[i + 1] = Math.sin(angle);
    }
    return { waves, slot: Math.min(yearAndNumber(calendar, period).number, slots) - 1, days };
  });
});
