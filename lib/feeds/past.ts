/** The past of a series in pieces. Each is named by what it holds, so it is written once and can be cached for good. */
import { createHash } from 'node:crypto';
import manifest from '../../package.json' with { type: 'json' };
import { type Calendar, type Period, type Span, yearAndNumber, yearSpan } from '../series/calendar.ts';
import { formatPeriod } from '../series/period.ts';
import { type AnyBody, type FeedFile, lastingFile } from './files.ts';
import type { ExplainedPastFeed, PastFeed, PastLink } from './schemas.ts';

export const RECENT_PERIODS = 104;

/** Few enough requests for a whole history, and few enough bytes for the last years of it. */
const YEARS_PER_PIECE = 5;

/** Consecutive periods, from `from` to `to`. */
export interface Timeline extends Span {
  calendar: Calendar;
  /** The JSON of the header and, as its `periods`, the span's rows. */
  json(header: PieceHeader, span: Span): string | Uint8Array;
  /** Changes whenever those rows do, and is quicker to make. */
  essence(span: Span): (string | Uint8Array)[];
}

export type PieceHeader = Omit<PastFeed, 'periods'> | Omit<ExplainedPastFeed, 'periods'>;

export const recentSpan = ({ from, to }: Span): Span => ({ from: Math.max(from, to - RECENT_PERIODS + 1), to });

/** They run to the end of the year in which the recent periods begin, so the last is replaced only once a year. */
function pieceSpans(timeline: Timeline): Span[] {
  const { calendar } = timeline;
  const yearOf = (period: Period): number => yearAndNumber(calendar, period).year;
  const recent = recentSpan(timeline);
  const spans: Span[] = [];
  for (let from = timeline.from; from < recent.from; ) {
    const lastOfFive = YEARS_PER_PIECE * (Math.floor(yearOf(from) / YEARS_PER_PIECE) + 1) - 1;
    const { to } = yearSpan(calendar, Math.min(lastOfFive, yearOf(recent.from - 1)));
    spans.push({ from, to });
    from = to + 1;
  }
  return spans;
}

/** A region's pieces share a folder, which is quicker to list. The links are for a feed in its `subfolder`. */
export function pastOf(
  timeline: Timeline,
  header: PieceHeader,
  regionFolder: string,
  subfolder = '',
): { links: PastLink[]; files: FeedFile<AnyBody>[] } {
  const start = JSON.stringify(header);
  const up = subfolder.replace(/[^/]+/g, '..');
  const links: PastLink[] = [];
  const files: FeedFile<AnyBody>[] = [];
  for (const span of pieceSpans(timeline)) {
    const from = formatPeriod(timeline.calendar, span.from);
    const to = formatPeriod(timeline.calendar, span.to);
    // Another release may write the same figures differently.
    const name = digestOf([manifest.version, start, from, ...timeline.essence(span)]);
    const path = `past/${from.slice(0, 4)}-${name}.json`;
    links.push({ from, to, href: `${up}${path}` });
    files.push(lastingFile(`${regionFolder}${path}`, () => timeline.json(header, span)));
  }
  return { links, files };
}

/** Every update hashes all of the past, and SHA-1 is twice as quick as SHA-256 on many processors. */
function digestOf(parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha1');
  for (const part of parts) hash.update(part);
  return hash.digest('hex').slice(0, 16);
}
