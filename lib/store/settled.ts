/** The older periods and totals of a large result. They seldom change, so they are stored apart and seldom written. */
import type { Assessment, TotalAssessment } from '../series/assessment.ts';
import type { Period } from '../series/calendar.ts';
import { FIGURES, type PackedPeriods, packFigures, packPeriods, unpackPeriods } from '../series/packed-periods.ts';
import { bytesOf, DOUBLE_BYTES, doublesIn } from '../stats/doubles.ts';
import { parseDocument, stringifyDocument } from './documents.ts';

export type Settled = Pick<Assessment, 'periods' | 'totals'>;

/** In `totals`, null holds the place of a settled one. */
export type Recent = Omit<Assessment, 'totals'> & { totals: (TotalAssessment | null)[] };

/** The line between the two moves this many periods at a time, and stays at least as far behind the newest. */
const STRIDE = 26;

export function split(assessment: Assessment): { settled: Settled; recent: Recent } {
  const { periods, totals } = assessment;
  const first = periods[0]?.period ?? 0;
  const line: Period = Math.max(first, STRIDE * Math.floor((first + periods.length) / STRIDE - 1));
  return {
    settled: { periods: periods.slice(0, line - first), totals: totals.filter(({ to }) => to < line) },
    recent: {
      ...assessment,
      periods: periods.slice(line - first),
      totals: totals.map((total) => (total.to < line ? null : total)),
    },
  };
}

export function join(recent: Recent, settled: Settled = { periods: [], totals: [] }): Assessment {
  let next = 0;
  return {
    ...recent,
    periods: settled.periods.concat(recent.periods),
    totals: recent.totals.map((total) => total ?? settled.totals[next++]),
  };
}

function areSame(a: object[], b: object[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/** An update keeps the very objects of the periods that it does not redo, which is quicker to see than their figures. */
export const areKept = (all: Settled[], earlier: Settled[]): boolean =>
  all.length === earlier.length &&
  all.every(({ periods, totals }, i) => areSame(periods, earlier[i].periods) && areSame(totals, earlier[i].totals));

interface Header {
  series: (PackedPeriods & Pick<Settled, 'totals'>)[];
}

/** One line of JSON, and then the figures of every series. */
export function packSettled(all: Settled[]): Buffer {
  const header: Header = { series: all.map(({ periods, totals }) => ({ ...packPeriods(periods), totals })) };
  const figures = all.map(({ periods }) => bytesOf(packFigures(periods)));
  const line = stringifyDocument(header);
  const padding = ' '.repeat(DOUBLE_BYTES - 1 - (Buffer.byteLength(line) % DOUBLE_BYTES));
  return Buffer.concat([Buffer.from(`${line}${padding}\n`), ...figures]);
}

export function unpackSettled(key: string, body: Uint8Array, latest?: number): Settled[] {
  const lineEnd = Buffer.from(body.buffer, body.byteOffset, body.length).indexOf('\n');
  const { series } = parseDocument<Header>(key, new TextDecoder().decode(body.subarray(0, lineEnd)));
  const figures = doublesIn(body.subarray(lineEnd + 1));
  let end = 0;
  return series.map((each) => {
    const start = end;
    end += FIGURES * each.statuses.length;
    return { periods: unpackPeriods(each, figures.subarray(start, end), latest), totals: each.totals };
  });
}
