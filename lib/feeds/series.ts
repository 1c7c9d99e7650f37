/** The feeds of one series. */
import { trendOf } from '../alerts/trend.ts';
import type { Assessment } from '../series/assessment.ts';
import type { Span } from '../series/calendar.ts';
import type { PeopleAtRisk } from '../series/evaluation.ts';
import { standingOf } from '../series/standing.ts';
import { stratumKey } from '../series/stratum.ts';
import type { RegionHeader } from './context.ts';
import { feedStratum, totalRows } from './feed-rows.ts';
import { type AnyBody, type FeedFile, jsonFile, textFile } from './files.ts';
import { pastOf, recentSpan } from './past.ts';
import { recordOf } from './record.ts';
import type {
  FeedStratum,
  HistoryFeed,
  LatestRow,
  MethodsFeed,
  PastFeed,
  PeriodRow,
  RecentFeed,
  RegionIndex,
  Situation,
} from './schemas.ts';
import type { ListedSeries } from './series-list.ts';
import { type SeriesTimeline, timelineOf } from './timeline.ts';

const HEAT_MAP_PERIODS = 52;

/** One series by one method. Its rows are made only as they are needed. */
export interface ByMethod {
  assessment: Assessment;
  about: Omit<MethodsFeed['methods'][number], 'periods'>;
  timeline: SeriesTimeline;
  recent: PeriodRow[];
}

export interface FeedSeries {
  id: string;
  stratum: FeedStratum;
  own: ByMethod;
  compared: ByMethod[];
}

export function feedSeries({ id, own, compared }: ListedSeries, populations: PeopleAtRisk[] = []): FeedSeries {
  const byMethod = (assessment: Assessment): ByMethod => {
    const { method, calendar, notes } = assessment;
    const population = populations.find((each) => each.calendar === calendar && stratumKey(each) === stratumKey(own));
    const timeline = timelineOf(assessment, population);
    const about = { method, calendar, notes, trackRecord: recordOf(assessment), totals: totalRows(assessment) };
    return { assessment, about, timeline, recent: timeline.rows(recentSpan(timeline)) };
  };
  return { id, stratum: feedStratum(own), own: byMethod(own), compared: compared.map(byMethod) };
}

export function pieceHeader(of: RegionHeader, stratum: FeedStratum): Omit<PastFeed, 'feed' | 'periods'> {
  const { dataset, synthetic, source, method, level, smallCounts, region } = of;
  return { dataset, synthetic, source, method, level, smallCounts, region, ...stratum };
}

type PeriodsHeader = Omit<HistoryFeed, 'periods'> | Omit<RecentFeed, 'periods'>;

const periodsFile = (path: string, header: PeriodsHeader, timeline: SeriesTimeline, span: Span): FeedFile<AnyBody> =>
  textFile(path, () => timeline.json(header, span), 'application/json');

/** The pieces of its past, and the feeds that link to them. */
export function recentFiles(regionFolder: string, series: FeedSeries, of: RegionHeader): FeedFile<AnyBody>[] {
  const { own, compared, stratum } = series;
  const folder = `${regionFolder}${series.id}/`;
  const files: FeedFile<AnyBody>[] = [];
  const methods = [own, ...compared].map(({ about, timeline, recent }) => {
    const header = pieceHeader({ ...of, method: about.method }, { ...stratum, calendar: about.calendar });
    const past = pastOf(timeline, { feed: 'past', ...header }, regionFolder, `${series.id}/`);
    files.push(...past.files);
    return { ...about, past: past.links, periods: recent };
  });

  const { method, notes, trackRecord, past } = methods[0];
  const header = { ...of, method, ...stratum };
  const start: PeriodsHeader = { feed: 'recent', ...header, notes, trackRecord, past };
  files.push(periodsFile(`${folder}recent.json`, start, own.timeline, recentSpan(own.timeline)));
  if (compared.length) {
    files.push(jsonFile(`${folder}recent-methods.json`, { feed: 'recent-methods', ...header, methods }));
  }
  return files;
}

export function wholeHistoryFiles(regionFolder: string, series: FeedSeries, of: RegionHeader): FeedFile<AnyBody>[] {
  const { own, compared, stratum } = series;
  const folder = `${regionFolder}${series.id}/`;
  const { method, notes, trackRecord } = own.about;
  const header = { ...of, method, ...stratum };
  const start: PeriodsHeader = { feed: 'history', ...header, notes, trackRecord };
  const history = periodsFile(`${folder}history.json`, start, own.timeline, own.timeline);
  if (compared.length === 0) return [history];
  const methods = [own, ...compared].map(({ about, timeline }) => ({ ...about, periods: timeline.rows(timeline) }));
  return [history, jsonFile(`${folder}methods.json`, { feed: 'methods', ...header, methods })];
}

export const brief = ({ details, p, levelError, ...row }: PeriodRow): LatestRow => row;

function situationOf({ recent, assessment }: ByMethod): Situation {
  const latest = recent[recent.length - 1];
  const settled = recent.findLast(({ provisional }) => !provisional);
  const standing = standingOf(recent.slice(-HEAT_MAP_PERIODS), latest.nowcast !== undefined);
  const upToStanding = assessment.periods.slice(-recent.length).slice(0, recent.indexOf(standing) + 1);
  const situation: Situation = {
    latest: brief(latest),
    settled: settled ? brief(settled) : null,
    standing: brief(standing),
    // Where there is no excess to show, rounding may have swamped it.
    trend: standing.excess === null ? null : trendOf(upToStanding),
  };
  if (standing.expected === null && !standing.hidden) situation.noBaseline = true;
  return situation;
}

type SeriesEntry = RegionIndex['series'][number];

/** The series as the region's index lists it. */
export function seriesEntry(
  { id, stratum, own, compared }: FeedSeries,
  advisories: SeriesEntry['advisories'],
  hasWholeHistory: boolean,
): SeriesEntry {
  const isCompared = compared.length > 0;
  return {
    id,
    ...stratum,
    method: own.about.method,
    ...situationOf(own),
    cells: own.recent
      .slice(-HEAT_MAP_PERIODS)
      .map(({ period, status, excessPercent, provisional }) => ({ period, status, excessPercent, provisional })),
    advisories,
    links: {
      history: hasWholeHistory ? { href: `${id}/history.json` } : null,
      recent: { href: `${id}/recent.json` },
      methods: isCompared && hasWholeHistory ? { href: `${id}/methods.json` } : null,
      recentMethods: isCompared ? { href: `${id}/recent-methods.json` } : null,
    },
  };
}
