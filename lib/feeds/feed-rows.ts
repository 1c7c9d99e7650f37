/** Assessments as the rows of feeds: labelled, rounded, and with their excess worked out. */

import type { AdvisoryStretch } from '../alerts/advisories.ts';
import type { Episode } from '../alerts/episodes.ts';
import type { Assessment, Comparison } from '../series/assessment.ts';
import { type Calendar, type Day, firstDay, formatDay, lastDay, type Period } from '../series/calendar.ts';
import { formatPeriod } from '../series/period.ts';
import { orNull } from '../series/series.ts';
import { describeStratum, type Stratum, stratumOf } from '../series/stratum.ts';
import { extended } from '../stats/extended.ts';
import { remember, rememberInList } from '../stats/remember.ts';
import { estimateOf } from './estimate.ts';
import { COLUMN, COLUMNS, fillComparison, type PeriodTable, percentOf, round } from './figures.ts';
import { HIDDEN, type Rounding } from './hiding/rounding.ts';
import type { FeedAdvised, FeedEpisode, FeedStratum, PeriodRow, TotalRow } from './schemas.ts';

const roundOrNull = (value: number | null): number | null => (value === null ? null : round(value));

const shortDetails = (details: Record<string, number>): Record<string, number> =>
  Object.fromEntries(
    Object.entries(details)
      .filter(([, value]) => Number.isFinite(value))
      .map(([name, value]) => [name, Number(value.toPrecision(6))]),
  );

/** Remembered, since every series of every region asks for the same days. */
export const dateOf = remember<Day, string>(formatDay);

export const labelsIn = remember((calendar: Calendar) =>
  rememberInList((period: Period) => ({
    label: formatPeriod(calendar, period),
    end: dateOf(lastDay(calendar, period)),
  })),
);

function addRemarks({ reason, details }: Comparison, row: PeriodRow | TotalRow): void {
  if (reason) row.reason = reason;
  if (reason === HIDDEN) row.hidden = true;
  if (details) row.details = shortDetails(details);
}

export function periodRow({ calendar, periods, figures }: PeriodTable, index: number): PeriodRow {
  const assessed = periods[index];
  const { provisional } = assessed;
  const { label, end } = labelsIn(calendar)(assessed.period);
  const at = index * COLUMNS;
  const row: PeriodRow = {
    period: label,
    end,
    observed: orNull(figures[at + COLUMN.observed]),
    expected: orNull(figures[at + COLUMN.expected]),
    lower: orNull(figures[at + COLUMN.lower]),
    upper: orNull(figures[at + COLUMN.upper]),
    excess: orNull(figures[at + COLUMN.excess]),
    excessPercent: orNull(figures[at + COLUMN.excessPercent]),
    p: orNull(figures[at + COLUMN.p]),
    status: assessed.status,
    provisional: provisional !== undefined,
    cumulativeExcess: orNull(figures[at + COLUMN.cumulativeExcess]),
    levelError: assessed.levelError,
  };
  addRemarks(assessed, row);
  if (provisional && provisional.estimate !== null) {
    const { estimate, lower, upper } = provisional;
    row.nowcast = { estimate: round(estimate), lower: roundOrNull(lower), upper: roundOrNull(upper) };
  }
  if (assessed.doubt) row.doubt = assessed.doubt;
  if (assessed.missingParts) row.missingParts = assessed.missingParts;
  if (figures[at + COLUMN.population]) row.population = figures[at + COLUMN.population];
  return row;
}

export const periodRows = (table: PeriodTable): PeriodRow[] => table.periods.map((_, i) => periodRow(table, i));

export function totalRows({ calendar, periods, totals }: Assessment): TotalRow[] {
  const labelsOf = labelsIn(calendar);
  const figures = new Float64Array(COLUMNS);
  return totals.map((total) => {
    const { kind, label, complete, status, provisional = false } = total;
    const estimate = provisional ? roundOrNull(estimateOf(total, periods)) : null;
    fillComparison(figures, 0, total, provisional, estimate);
    const row: TotalRow = {
      kind,
      label,
      from: labelsOf(total.from).label,
      to: labelsOf(total.to).label,
      complete,
      observed: orNull(figures[COLUMN.observed]),
      expected: orNull(figures[COLUMN.expected]),
      lower: orNull(figures[COLUMN.lower]),
      upper: orNull(figures[COLUMN.upper]),
      excess: orNull(figures[COLUMN.excess]),
      excessPercent: orNull(figures[COLUMN.excessPercent]),
      p: orNull(figures[COLUMN.p]),
      status,
      provisional,
      estimate,
    };
    addRemarks(total, row);
    return row;
  });
}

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
    excessPercent: orNull(percentOf(excess ?? NaN, expected)),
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
