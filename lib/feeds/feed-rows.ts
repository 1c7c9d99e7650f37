/** Assessments as the rows of feeds: labelled, rounded, and with their excess worked out. */

import type { AdvisoryStretch } from '../alerts/advisories.ts';
import type { Episode } from '../alerts/episodes.ts';
import type { Assessment, Comparison } from '../series/assessment.ts';
import {
  type Calendar,
  type Day,
  firstDay,
  formatDay,
  lastDay,
  type Period,
  yearAndNumber,
} from '../series/calendar.ts';
import type { PeopleAtRisk } from '../series/evaluation.ts';
import { formatPeriod } from '../series/period.ts';
import { statusOf } from '../series/status.ts';
import { describeStratum, type Stratum, stratumOf } from '../series/stratum.ts';
import { extended } from '../stats/extended.ts';
import { remember } from '../stats/remember.ts';
import { estimateOf } from './estimate.ts';
import { HIDDEN, type Rounding } from './hiding/rounding.ts';
import type { FeedAdvised, FeedComparison, FeedEpisode, FeedStratum, PeriodRow, TotalRow } from './schemas.ts';

export const round = (value: number, scale = 100): number => Math.round(value * scale) / scale;

const roundOrNull = (value: number | null, scale = 100): number | null => (value === null ? null : round(value, scale));

/** Two decimals, or as many more as keep the count on its own side of each limit. */
function scaleFor(count: number | null, { expected, lower, upper }: Comparison): number {
  if (count === null || expected === null || lower === null || upper === null) return 100;
  const nearest = Math.min(Math.abs(count - expected), Math.abs(count - lower), Math.abs(count - upper));
  // Rounding moves each by at most 0.005, and a status allows a billionth of expected.
  if (nearest > 0.02 + 2e-9 * expected) return 100;
  const exact = statusOf(count, { expected, lower, upper });
  for (let scale = 100; ; scale *= 100) {
    const limits = { expected: round(expected, scale), lower: round(lower, scale), upper: round(upper, scale) };
    if (scale >= 1e12 || statusOf(round(count, scale), limits) === exact) return scale;
  }
}

const POWERS_OF_TEN = Array.from({ length: 20 }, (_, power) => 10 ** power);

/** Three digits, cut off rather than rounded, so that 0.02499 does not reach 0.025. */
function shortChance(p: number | null): number | null {
  if (p === null) return null;
  if (p < 1e-15) return 0;
  const scale = POWERS_OF_TEN[2 - Math.floor(Math.log10(p))];
  return Math.floor(p * scale + 1e-9) / scale;
}

function excessOf(count: number | null, expected: number | null, incomplete: boolean): number | null {
  if (count === null || expected === null) return null;
  return incomplete && count < expected ? null : round(count - expected);
}

const percentOf = (excess: number | null, expected: number | null): number | null =>
  excess === null || !expected ? null : round((100 * excess) / expected, 10);

function figuresOf(comparison: Comparison & Rounding, provisional: boolean, estimate: number | null): FeedComparison {
  const { status, reason, details } = comparison;
  const scale = scaleFor(comparison.observed, comparison);
  const observed = roundOrNull(comparison.observed, scale);
  const expected = roundOrNull(comparison.expected, scale);
  const count = roundOrNull(estimate) ?? observed;
  const excess = comparison.rough ? null : excessOf(count, expected, provisional && estimate === null);
  const figures: FeedComparison = {
    observed,
    expected,
    lower: roundOrNull(comparison.lower, scale),
    upper: roundOrNull(comparison.upper, scale),
    excess,
    excessPercent: percentOf(excess, expected),
    p: shortChance(comparison.p),
    status,
    provisional,
  };
  if (reason) figures.reason = reason;
  if (reason === HIDDEN) figures.hidden = true;
  if (details) figures.details = shortDetails(details);
  return figures;
}

const shortDetails = (details: Record<string, number>): Record<string, number> =>
  Object.fromEntries(
    Object.entries(details)
      .filter(([, value]) => Number.isFinite(value))
      .map(([name, value]) => [name, Number(value.toPrecision(6))]),
  );

/** Remembered, since every series of every region asks for the same days. */
export const dateOf = remember<Day, string>(formatDay);

const labelsIn = remember((calendar: Calendar) =>
  remember((period: Period) => ({
    label: formatPeriod(calendar, period),
    end: dateOf(lastDay(calendar, period)),
    year: yearAndNumber(calendar, period).year,
  })),
);

/** Rows take their figures field by field, which over thousands is several times quicker than a spread. */
function copyRemarks({ reason, hidden, details }: FeedComparison, row: PeriodRow | TotalRow): void {
  if (reason) row.reason = reason;
  if (hidden) row.hidden = true;
  if (details) row.details = details;
}

export function periodRows(
  { calendar, periods }: Pick<Assessment, 'calendar' | 'periods'>,
  population?: PeopleAtRisk,
): PeriodRow[] {
  const labelsOf = labelsIn(calendar);
  let yearOfSum = NaN;
  let sum = 0;
  return periods.map((assessed) => {
    const { provisional } = assessed;
    const { label, end, year } = labelsOf(assessed.period);
    const figures = figuresOf(assessed, provisional !== undefined, provisional?.estimate ?? null);
    if (year !== yearOfSum) sum = 0;
    yearOfSum = year;
    sum += figures.excess ?? NaN;
    const row: PeriodRow = {
      period: label,
      end,
      observed: figures.observed,
      expected: figures.expected,
      lower: figures.lower,
      upper: figures.upper,
      excess: figures.excess,
      excessPercent: figures.excessPercent,
      p: figures.p,
      status: figures.status,
      provisional: figures.provisional,
      cumulativeExcess: Number.isNaN(sum) ? null : round(sum),
      levelError: assessed.levelError,
    };
    copyRemarks(figures, row);
    if (provisional && provisional.estimate !== null) {
      const { estimate, lower, upper } = provisional;
      row.nowcast = { estimate: round(estimate), lower: roundOrNull(lower), upper: roundOrNull(upper) };
    }
    if (assessed.doubt) row.doubt = assessed.doubt;
    if (assessed.missingParts) row.missingParts = assessed.missingParts;
    // Some publishers give only rates, and then a population exists only where someone died.
    const people = row.hidden ? null : population?.values[assessed.period - population.start];
    if (people) row.population = people;
    return row;
  });
}

export const totalRows = ({ calendar, periods, totals }: Assessment): TotalRow[] =>
  totals.map((total) => {
    const { kind, label, complete, provisional = false } = total;
    const from = labelsIn(calendar)(total.from).label;
    const to = labelsIn(calendar)(total.to).label;
    const estimate = provisional ? roundOrNull(estimateOf(total, periods)) : null;
    const figures = figuresOf(total, provisional, estimate);
    const { observed, expected, lower, upper, excess, excessPercent, p, status } = figures;
    const row: TotalRow = {
      kind,
      label,
      from,
      to,
      complete,
      observed,
      expected,
      lower,
      upper,
      excess,
      excessPercent,
      p,
      status,
      provisional,
      estimate,
    };
    copyRemarks(figures, row);
    return row;
  });

export const feedStratum = (series: Stratum & { calendar: Calendar }): FeedStratum =>
  extended(stratumOf(series), { label: describeStratum(series), calendar: series.calendar });

function stretchRow(stretch: (Episode | AdvisoryStretch) & Rounding): Omit<FeedEpisode, 'severity'> {
  const { calendar, from, to, ongoing, provisional } = stretch;
  const observed = round(stretch.observed);
  const expected = round(stretch.expected);
  const excess = stretch.rough ? null : round(stretch.excess);
  const estimate = round(stretch.expected + stretch.excess);
  return extended(feedStratum(stretch), {
    from: formatPeriod(calendar, from),
    to: formatPeriod(calendar, to),
    start: dateOf(firstDay(calendar, from)),
    end: dateOf(lastDay(calendar, to)),
    ongoing,
    observed,
    expected,
    excess,
    excessPercent: percentOf(excess, expected),
    provisional,
    estimate: provisional && Math.abs(estimate - observed) > 0.015 ? estimate : null,
  });
}

export const episodeRow = (episode: Episode): FeedEpisode =>
  extended(stretchRow(episode), { severity: episode.severity });

export function advisedRow(stretch: AdvisoryStretch): FeedAdvised {
  const { kind, passedLimit, rank } = stretch;
  return extended(stretchRow(stretch), { kind, passedLimit, rank });
}
