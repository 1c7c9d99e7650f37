/** How far a series strays from one period to the next by chance, whatever the season brings. */
import { excessIn, isSettled, periodsIn } from '../series/assessed-periods.ts';
import type { Assessment, PeriodAssessment } from '../series/assessment.ts';
import { normalQuantile } from '../stats/distributions.ts';
import { remember } from '../stats/remember.ts';
import { median } from '../stats/summary.ts';

/** One standard deviation of a period's count, as a share of expected. */
export type Noise = (assessed: PeriodAssessment) => number;

/** It is measured afresh every `BLOCK` periods, on the `WINDOW` before, so later data never change it. */
const BLOCK = 26;
const WINDOW = 104;
const LEAST_STEPS = 20;
/** The median distance between two standard normal values. */
const MEDIAN_STEP = 0.954;
/** Thresholds lie at 2 to 2.5 deviations, so at half weight an estimate needs odds of about 9 to 1, not 99 to 1. */
const ESTIMATE_WEIGHT = 0.5;

/** Never less than a Poisson count's. The uncertainty of an estimate is added to it. */
export function noiseOf(assessment: Assessment): Noise {
  const timesPoisson = remember((block: number): number => {
    const steps = stepsIn(periodsIn(assessment, { from: block * BLOCK - WINDOW, to: block * BLOCK - 1 }));
    return steps.length < LEAST_STEPS ? 1 : Math.max(median(steps) / MEDIAN_STEP, 1);
  });
  return (assessed) => {
    const ofCount = timesPoisson(Math.floor(assessed.period / BLOCK)) * poissonDeviation(assessed);
    const ofEstimate = ESTIMATE_WEIGHT * estimateDeviation(assessed, assessment.level);
    return Math.hypot(ofCount, ofEstimate) / Math.max(assessed.expected ?? 0, 1);
  };
}

/** How far each settled period's error is from the one before, in Poisson deviations. */
function stepsIn(periods: PeriodAssessment[]): number[] {
  const steps: number[] = [];
  let last = NaN;
  for (const each of periods) {
    if (!isSettled(each)) continue;
    const error = excessIn(each) / poissonDeviation(each);
    if (!Number.isNaN(last)) steps.push(Math.abs(error - last));
    last = error;
  }
  return steps;
}

export const poissonDeviation = ({ expected }: { expected: number | null }): number =>
  Math.sqrt(Math.max(expected ?? 0, 1));

function estimateDeviation({ provisional }: PeriodAssessment, level: number): number {
  if (!provisional || provisional.estimate === null || provisional.lower === null) return 0;
  return (provisional.estimate - provisional.lower) / normalQuantile((1 + level) / 2);
}

/** The baseline's own, in deaths. Read off the upper limit, so that it means the same for every method. */
export function baselineDeviation(level: number): (assessed: PeriodAssessment) => number {
  const limit = normalQuantile((1 + level) / 2);
  // However narrow the interval of a rare cause, one death is never more than one deviation.
  return ({ expected, upper }) => Math.max(((upper ?? 0) - (expected ?? 0)) / limit, 1);
}
