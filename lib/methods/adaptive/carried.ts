/** The latest predictions, and those already fixed for the coming periods, so that most updates fit nothing. */
import type { Period, Span } from '../../series/calendar.ts';
import type { PeriodLimits } from '../../series/range-total.ts';
import { fromBase64, toBase64 } from '../../stats/doubles.ts';
import type { Recalled } from '../method.ts';
import type { Cadence } from './cadence.ts';
import type { Prediction } from './prediction.ts';

/** For each period from `from` on, a row of doubles, all in base64. A row that holds NaN is no prediction. */
interface Carried {
  from: Period;
  rows: string;
}

const ROW = 6;

/** Decoded once, however many periods are recalled. */
const decoded = new WeakMap<Carried, Float64Array>();

/** A revision further back than the gap calls for a new fit anyway. */
export const spanToCarry = (end: Period, { gap }: Cadence): Span => ({ from: end - gap, to: end + gap });

/** The limits that a period was given, which is all that a total needs of it. */
export function keptLimits(earlier: Recalled | undefined, period: Period): PeriodLimits | undefined {
  const kept = earlier?.kept(period);
  if (kept?.levelError === undefined || kept.expected === null) return undefined;
  const { expected, lower, upper, levelError } = kept as PeriodLimits;
  return { expected, lower, upper, levelError };
}

export function carry({ from, to }: Span, predict: (period: Period) => Prediction | undefined): Carried {
  const rows = new Float64Array(ROW * (to - from + 1)).fill(NaN);
  for (let period = from; period <= to; period++) {
    const prediction = predict(period);
    if (!prediction) continue;
    const { expected, above, below, levelVariance, errors, whole } = prediction;
    if (!Number.isFinite(expected + above + below + levelVariance + errors)) continue;
    const at = ROW * (period - from);
    rows[at] = expected;
    rows[at + 1] = above;
    rows[at + 2] = below;
    rows[at + 3] = levelVariance;
    rows[at + 4] = errors;
    rows[at + 5] = Number(whole);
  }
  return { from, rows: toBase64(rows) };
}

/** Undefined unless it was carried, and rests on no count that has changed since. */
export function recall(earlier: Recalled | undefined, period: Period, { gap }: Cadence): Prediction | undefined {
  if (!earlier || period - gap >= earlier.firstChanged) return undefined;
  const carried = earlier.carried as Carried;
  if (!decoded.has(carried)) decoded.set(carried, fromBase64(carried.rows));
  const rows = decoded.get(carried) as Float64Array;
  const at = ROW * (period - carried.from);
  if (!Number.isFinite(rows[at])) return undefined;
  return {
    expected: rows[at],
    above: rows[at + 1],
    below: rows[at + 2],
    levelVariance: rows[at + 3],
    errors: rows[at + 4],
    whole: rows[at + 5] === 1,
  };
}
