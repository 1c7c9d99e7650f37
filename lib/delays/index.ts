/** Delay correction: marks the periods whose reports are still coming in, and estimates their final counts. */
import { type Assessment, type PeriodAssessment, uniform } from '../series/assessment.ts';
import { type Calendar, type Day, firstDay, lastDay, type Period } from '../series/calendar.ts';
import { provisionalTotal } from '../series/provisional-status.ts';
import { endOf, type Series, type Vintage } from '../series/series.ts';
import { stratumKey } from '../series/stratum.ts';
import { remember } from '../stats/remember.ts';
import { corrected, uncorrected } from './provisional.ts';
import { FLAGGED_DAYS, flaggedSince, recentSince } from './recent.ts';
import { regionDelays } from './region.ts';

/** How many of the latest vintages are worth passing. */
export const VINTAGES_USED = 80;

interface Latest {
  calendar: Calendar;
  period: Period;
}

/**
 * `snapshots` are one region's whole data as it stood on each `asOf`, oldest first. Until they hold a history of
 * delays, the last `provisionalWeeks` of the data are provisional and uncorrected. So are the periods that the last
 * snapshot flags. None is provisional if it ended long before `now`.
 */
export function correctDelays(
  assessments: Assessment[],
  snapshots: Required<Vintage>[],
  { provisionalWeeks, now }: { provisionalWeeks: number; now?: Date },
): Assessment[] {
  const deaths = snapshots.at(-1)?.series.filter(({ measure }) => measure === 'deaths') ?? [];
  const latest = latestPeriod(assessments, deaths);
  if (!latest) return assessments;
  const end = lastDay(latest.calendar, latest.period);
  const learnedIn = remember((calendar: Calendar) => regionDelays(snapshots, calendar));

  /** A series without a history of its own, such as one that the method made, is as late as its region. */
  const regionLateSince = (own: Calendar): Day => {
    const calendar = learnedIn(own) ? own : latest.calendar;
    const overall = learnedIn(calendar)?.overall;
    const since = overall ? firstDay(calendar, overall.from) : end + 1 - 7 * provisionalWeeks;
    return since > end ? Infinity : since;
  };

  return assessments.map((assessment) => {
    const { calendar, level } = assessment;
    const region = learnedIn(calendar);
    const delays = region?.of(stratumKey(assessment));
    const lateSince = delays ? firstDay(calendar, delays.from) : regionLateSince(calendar);
    const flagged = Math.max(flaggedSince(assessment, deaths), recentSince(now, 'flagged'));
    const incomplete = Math.min(
      Math.max(lateSince, recentSince(now, 'newest')),
      Math.max(flagged, end + 1 - FLAGGED_DAYS),
    );
    const marked = markSince(Math.min(incomplete, flagged), assessment, (assessed) => {
      if (lastDay(calendar, assessed.period) < incomplete && assessed.status !== 'deficit') return assessed;
      const rung = delays?.rungOf(assessed.period);
      return rung ? corrected(withoutUnreported(assessed), rung, level) : uncorrected(withoutUnreported(assessed));
    });
    if (!region?.doubt || !marked.periods.some(({ provisional }) => provisional)) return marked;
    return { ...marked, notes: [...marked.notes, region.doubt] };
  });
}

/** The one that starts last, since a year or month may be given before it is over. */
function latestPeriod(assessments: Assessment[], deaths: Series[]): Latest | undefined {
  const ends: Latest[] = [
    ...deaths.map((series) => ({ calendar: series.calendar, period: endOf(series) })),
    ...assessments.flatMap(({ calendar, periods }) => periods.slice(-1).map(({ period }) => ({ calendar, period }))),
  ];
  const startOf = ({ calendar, period }: Latest): Day => firstDay(calendar, period);
  return ends.sort((a, b) => startOf(b) - startOf(a))[0];
}

/** Changes the counted periods that end on or after `since`, and the totals that hold them. */
function markSince(
  since: Day,
  assessment: Assessment,
  change: (assessed: PeriodAssessment) => PeriodAssessment,
): Assessment {
  const settled = assessment.periods.findLastIndex(({ period }) => lastDay(assessment.calendar, period) < since) + 1;
  const late = assessment.periods.slice(settled).map((each) => (each.observed === null ? each : uniform(change(each))));
  const marked = late.filter(({ provisional }) => provisional);
  if (marked.length === 0) return assessment;
  const totals = assessment.totals.map((total) => {
    const held = marked.filter(({ period }) => total.from <= period && period <= total.to);
    return held.length > 0 ? provisionalTotal(total, held) : total;
  });
  return { ...assessment, periods: assessment.periods.slice(0, settled).concat(late), totals };
}

/** A count that is still coming in is low for that reason. */
const withoutUnreported = (assessed: PeriodAssessment): PeriodAssessment =>
  assessed.doubt === 'unreported' ? { ...assessed, doubt: undefined } : assessed;
