/** A region's explanation as a feed, and its latest periods summed for the dataset's feeds. */
import { type Calendar, lastDay, type Period, type Span } from '../series/calendar.ts';
import type { Estimate, ExcessParts, ExplainedPeriod, Explanation } from '../series/explanation.ts';
import { formatPeriod, spanOf } from '../series/period.ts';
import { sum } from '../stats/summary.ts';
import type { RegionHeader } from './context.ts';
import { dateOf, feedStratum } from './feed-rows.ts';
import { round } from './figures.ts';
import { type AnyBody, type FeedFile, jsonFile } from './files.ts';
import { pastOf, RECENT_PERIODS, type Timeline } from './past.ts';
import type { ExplainedRow, FeedExplained } from './schemas.ts';
import { pieceHeader } from './series.ts';

export const EXPLANATION_FILE = 'explanation.json';

/** Summed where there is no episode or advisory to sum over. */
const USUAL_PERIODS = 4;

const dated = (calendar: Calendar, period: Period): { period: string; end: string } => ({
  period: formatPeriod(calendar, period),
  end: dateOf(lastDay(calendar, period)),
});

/** The same coefficients lie behind every period's estimate, so their limits add up. */
const sumOfEstimates = (estimates: Estimate[]): Estimate => ({
  estimate: round(sum(estimates.map(({ estimate }) => estimate))),
  lower: round(sum(estimates.map(({ lower }) => lower))),
  upper: round(sum(estimates.map(({ upper }) => upper))),
});

const sumOfParts = (parts: ExcessParts[]): Omit<ExcessParts, 'beyondChance'> => ({
  heat: round(sum(parts.map(({ heat }) => heat))),
  cold: round(sum(parts.map(({ cold }) => cold))),
  influenza: round(sum(parts.map(({ influenza }) => influenza))),
  unexplained: round(sum(parts.map(({ unexplained }) => unexplained))),
});

const rowOf = (calendar: Calendar, { period, parts, heatDeaths, reason }: ExplainedPeriod): ExplainedRow => ({
  ...dated(calendar, period),
  parts: parts && { ...sumOfParts([parts]), beyondChance: parts.beyondChance },
  heatDeaths: heatDeaths && sumOfEstimates([heatDeaths]),
  reason,
});

export function explanationFiles(
  folder: string,
  { calendar, drivers, notes, periods, projected }: Explanation,
  of: RegionHeader,
): FeedFile<AnyBody>[] {
  const rows = periods.map((each) => rowOf(calendar, each));
  const first = periods[0]?.period ?? 0;
  const rowsIn = ({ from, to }: Span): ExplainedRow[] => rows.slice(from - first, to - first + 1);
  const timeline: Timeline = {
    calendar,
    from: first,
    to: first + rows.length - 1,
    json: (header, span) => JSON.stringify({ ...header, periods: rowsIn(span) }),
    essence: (span) => [JSON.stringify(rowsIn(span))],
  };
  const total = feedStratum({ sex: 'all', age: 'all', cause: 'all', calendar });
  const past = pastOf(timeline, { feed: 'explained-past', ...pieceHeader(of, total) }, folder);
  const feed = jsonFile(`${folder}${EXPLANATION_FILE}`, {
    feed: 'explanation',
    ...of,
    calendar,
    drivers,
    notes,
    past: past.links,
    periods: rows.slice(-RECENT_PERIODS),
    projected: projected.map(({ period, heatDeaths }) => ({
      ...dated(calendar, period),
      heatDeaths: sumOfEstimates([heatDeaths]),
    })),
  });
  return [...past.files, feed];
}

/** The periods from `since`, or the last few, up to `standing`. Both are labels in the explanation's calendar. */
export function explainedUpTo(explanation: Explanation, standing: string, since?: string): FeedExplained | undefined {
  const { calendar, projected } = explanation;
  const to = spanOf(calendar, standing).to;
  const from = since ? spanOf(calendar, since).from : to - USUAL_PERIODS + 1;
  const periods = explanation.periods.filter(({ period }) => period >= from && period <= to);
  if (periods.length === 0) return undefined;

  const spanOver = (some: { period: Period }[]): { from: string; to: string } => ({
    from: formatPeriod(calendar, some[0].period),
    to: formatPeriod(calendar, some[some.length - 1].period),
  });
  const parts = periods.flatMap((each) => each.parts ?? []);
  const heatDeaths = periods.flatMap((each) => each.heatDeaths ?? []);
  const periodsBeyondChance = parts.filter(({ beyondChance }) => beyondChance).length;
  return {
    ...spanOver(periods),
    parts: parts.length === periods.length ? { ...sumOfParts(parts), periodsBeyondChance } : null,
    heatDeaths: heatDeaths.length === periods.length ? sumOfEstimates(heatDeaths) : null,
    projected: projected.length
      ? { ...spanOver(projected), heatDeaths: sumOfEstimates(projected.map((each) => each.heatDeaths)) }
      : null,
  };
}
