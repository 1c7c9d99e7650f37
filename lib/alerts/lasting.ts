/** Stretches that stay above expected for months, found by a cumulative sum (Page 1954) of the baseline's errors. */
import { excessIn, isAbove, isSettled, shareOf } from '../series/assessed-periods.ts';
import type { Assessment, PeriodAssessment } from '../series/assessment.ts';
import type { Day, Span } from '../series/calendar.ts';
import { extended } from '../stats/extended.ts';
import { mean, median, sum, variance } from '../stats/summary.ts';
import { baselineDeviation, type Noise } from './noise.ts';
import { hasStopped } from './spells.ts';
import { WAVE } from './waves.ts';

export interface Lasting extends Span {
  /** `step`: it rose at once and has been flat since, as when a boundary or a register changes. */
  kind: 'sustained' | 'step';
  ongoing: boolean;
  /** Its usual share above expected. */
  share: number;
}

/**
 * In deviations. Each period adds its error, at most `most` so that no short wave can fill it, less `slack`.
 * The sum stops at `full`, so that it drains soon after the excess ends; at `drained` the stretch is over.
 */
export const CUSUM = { slack: 0.5, most: 2, full: 12, drained: 7 };
export const LEAST_PERIODS = { step: 13, sustained: 17 };
/**
 * A step's mean must be this many `errors` of a mean above expected, so a small one takes longer to name, and its
 * periods may `scatter` this many times as much as the series' noise. It is looked for only `within` so many periods.
 */
export const STEP = { errors: 12, scatter: 1.5, within: 39 };

export function lastingOf(assessment: Assessment, newest: Day, noise: Noise): Lasting[] {
  const deviationOf = baselineDeviation(assessment.level);
  const settled = assessment.periods.filter(isSettled);
  const found: Lasting[] = [];
  let open: Lasting | undefined;
  let start = 0;
  let cusum = 0;

  for (let i = 0; i < settled.length; i++) {
    const each = settled[i];
    const error = Math.min(excessIn(each) / deviationOf(each), CUSUM.most);
    cusum = Math.min(cusum + error - CUSUM.slack, CUSUM.full);
    if (cusum <= (open ? CUSUM.drained : 0)) {
      if (open) open.ongoing = false;
      open = undefined;
      start = i + 1;
      cusum = 0;
    }
    if (cusum < CUSUM.full) continue;

    const shape = open?.kind === 'step' ? open : shapeOf(settled, start, i + 1, noise, open);
    if (!shape) continue;
    if (open) found.pop();
    open = extended(shape, { to: each.period, ongoing: true });
    found.push(open);
  }
  if (open && hasStopped(assessment.calendar, settled[settled.length - 1].period, newest)) open.ongoing = false;
  return found;
}

type Shape = Pick<Lasting, 'kind' | 'from' | 'share'>;

function shapeOf(
  settled: PeriodAssessment[],
  start: number,
  end: number,
  noise: Noise,
  known?: Shape,
): Shape | undefined {
  if (end - start > STEP.within) return known;
  const onset = start + onsetIn(settled.slice(start, end).map(shareOf));
  const run = settled.slice(onset, end);
  const before = settled.slice(Math.max(0, onset - LEAST_PERIODS.step), onset);
  const share = median(run.map(shareOf));
  const from = run[0].period;
  if (isStep(run, before, noise)) return { kind: 'step', from, share };
  return known ?? (isSmallAndLasting(run, noise) ? { kind: 'sustained', from, share } : undefined);
}

/** The likeliest start of a rise, since chance may have begun the run a little earlier. */
function onsetIn(shares: number[]): number {
  const evidence = shares.map((_, i) => sum(shares.slice(i)) / Math.sqrt(shares.length - i));
  return evidence.indexOf(Math.max(...evidence));
}

/** Ordinary before, and flat since. The plateau between two waves of an epidemic is neither. */
function isStep(run: PeriodAssessment[], before: PeriodAssessment[], noise: Noise): boolean {
  if (run.length < LEAST_PERIODS.step) return false;
  const shares = run.map(shareOf);
  const level = mean(shares);
  const deviation = mean(run.map(noise));
  const third = Math.floor(shares.length / 3);
  const drift = mean(shares.slice(-third)) - mean(shares.slice(0, third));
  return (
    level * Math.sqrt(run.length) >= STEP.errors * deviation &&
    Math.abs(mean(before.map(shareOf))) <= level / 3 &&
    Math.abs(drift) <= level / 3 &&
    Math.sqrt(variance(shares)) <= STEP.scatter * deviation * Math.sqrt(1 + level)
  );
}

/** What is mostly above the limit, or holds a wave, is told of in other ways. */
function isSmallAndLasting(run: PeriodAssessment[], noise: Noise): boolean {
  if (run.length < LEAST_PERIODS.sustained || 2 * run.filter(isAbove).length > run.length) return false;
  const usual = median(run.map(shareOf));
  return run.every((each) => shareOf(each) < Math.max(WAVE.alone, usual + 3 * noise(each)));
}
