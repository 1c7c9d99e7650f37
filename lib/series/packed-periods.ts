/** Consecutive periods by column. As plain JSON they take over twice the room, and far longer to read. */
import { type PeriodAssessment, uniform } from './assessment.ts';
import type { Period } from './calendar.ts';
import { orNull } from './series.ts';
import { letterOf, statusByLetter } from './status.ts';

/** All but the figures. */
export interface PackedPeriods {
  from: Period;
  /** A letter for each period. */
  statuses: string;
  /** Runs of positions, since years of periods can have the same. Release 0.1.0 kept them among the remarks. */
  reasons?: [first: number, last: number, reason: string][];
  /** By position, for the periods that have any. */
  remarks: Record<number, Pick<PeriodAssessment, 'details' | 'provisional' | 'doubt' | 'missingParts'>>;
}

/** Each period's observed, expected, lower, upper, p and levelError; NaN for none. Release 0.1.0 had the first five. */
export const FIGURES = 6;

export function packFigures(periods: PeriodAssessment[]): Float64Array {
  const figures = new Float64Array(FIGURES * periods.length);
  for (let i = 0, at = 0; i < periods.length; i++, at += FIGURES) {
    const each = periods[i];
    figures[at] = each.observed ?? NaN;
    figures[at + 1] = each.expected ?? NaN;
    figures[at + 2] = each.lower ?? NaN;
    figures[at + 3] = each.upper ?? NaN;
    figures[at + 4] = each.p ?? NaN;
    figures[at + 5] = each.levelError ?? NaN;
  }
  return figures;
}

export function packPeriods(periods: PeriodAssessment[]): PackedPeriods {
  const reasons: PackedPeriods['reasons'] = [];
  const remarks: PackedPeriods['remarks'] = {};
  const letters = Buffer.allocUnsafe(periods.length);
  for (let i = 0; i < periods.length; i++) {
    const { status, reason, details, provisional, doubt, missingParts } = periods[i];
    letters[i] = letterOf(status).charCodeAt(0);
    if (reason && reason === periods[i - 1]?.reason) reasons[reasons.length - 1][1] = i;
    else if (reason) reasons.push([i, i, reason]);
    if (details || provisional || doubt || missingParts) remarks[i] = { details, provisional, doubt, missingParts };
  }
  return { from: periods[0]?.period ?? 0, statuses: letters.toString('latin1'), reasons, remarks };
}

const STATUS_BY_CODE = Array.from({ length: 128 }, (_, code) => statusByLetter(String.fromCharCode(code)));

/** Only the `latest` so many, where that is given. */
export function unpackPeriods(packed: PackedPeriods, figures: Float64Array, latest = Infinity): PeriodAssessment[] {
  const { from, statuses, reasons = [], remarks } = packed;
  const width = figures.length / statuses.length;
  const periods: PeriodAssessment[] = [];
  const skipped = Math.max(statuses.length - latest, 0);
  for (let i = skipped, at = skipped * width; i < statuses.length; i++, at += width) {
    const period = from + i;
    const observed = orNull(figures[at]);
    const expected = orNull(figures[at + 1]);
    const lower = orNull(figures[at + 2]);
    const upper = orNull(figures[at + 3]);
    const p = orNull(figures[at + 4]);
    const levelError = width === FIGURES && !Number.isNaN(figures[at + 5]) ? figures[at + 5] : undefined;
    const status = STATUS_BY_CODE[statuses.charCodeAt(i)];
    periods.push(uniform({ period, observed, expected, lower, upper, p, status, levelError }));
  }
  for (const [first, last, reason] of reasons) {
    for (let i = Math.max(first, skipped); i <= last; i++) periods[i - skipped].reason = reason;
  }
  for (const [i, remark] of Object.entries(remarks)) {
    if (Number(i) >= skipped) Object.assign(periods[Number(i) - skipped], remark);
  }
  return periods;
}
