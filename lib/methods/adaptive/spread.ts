/** How far counts fall from their forecasts, learned from the model's own out-of-sample errors. */
import { type Cadence, decayOf, weeksPerPeriod } from './cadence.ts';
import type { Projection } from './curve.ts';
import type { Prediction, Side } from './prediction.ts';
import { SlotMeans } from './slot-means.ts';

/** The series' scale is its mean squared error over the prior variance. It starts at 1, worth `prior` weeks. */
const SCALE = { prior: 40, halfLifeYears: 2.5, least: 0.1 };

/** The same ratio by side and time of year starts at the scale, worth `prior` weeks. */
const SEASONAL = { prior: { above: 15, below: 40 }, kernelWeeks: 2.5 };

/** An error counts as at most this many standard deviations, so that one disaster does not blind the years after it. */
const LARGEST = 2.5;

/**
 * The level's variance, for totals. The filter's figure must allow for any trend, so while counts keep coming a
 * `share` of it gives way to the square of the series' own recent bias, which is small in most and large in a few.
 */
const LEVEL_ERROR = { share: 0.85, ofBias: 0.4, halfLifeYears: 0.2 };

/** Anscombe's transformation, which gives a Poisson count a variance of 1. */
const residualOf = (count: number, expected: number): number =>
  2 * (Math.sqrt(count + 3 / 8) - Math.sqrt(expected + 3 / 8));

/** The figure for the side of `expected` that the count lies on. */
const onSideOf = (count: number, expected: number, figures: Record<Side, number>): number =>
  count > expected ? figures.above : figures.below;

/** The prior variance over the mean: 1 for Poisson noise, and the rest for the curve's error and the shock. */
const priorOf = ({ expected, variance }: Projection, shock: number): number => 1 + expected * (variance + shock);

export class Spread {
  readonly #weight: number;
  readonly #decay: number;
  readonly #biasDecay: number;
  readonly #seasonal: Record<Side, SlotMeans>;
  #squares = SCALE.prior;
  #errors = SCALE.prior;
  /** The recent mean of the relative errors. */
  #bias = 0;
  /** The level's variance in the last forecast that was learned from. */
  #usualLevelVariance = 0;

  constructor(cadence: Cadence) {
    const bySlot = (): SlotMeans => new SlotMeans(cadence.slots, SEASONAL.kernelWeeks / weeksPerPeriod(cadence));
    this.#weight = cadence.weight;
    this.#decay = decayOf(cadence, SCALE.halfLifeYears);
    this.#biasDecay = decayOf(cadence, LEVEL_ERROR.halfLifeYears);
    this.#seasonal = { above: bySlot(), below: bySlot() };
  }

  get #scale(): number {
    return Math.max(this.#squares / this.#errors, SCALE.least);
  }

  /** The distance of a count from `expected`, in standard deviations. */
  standardise(count: number, expected: number, shock: Projection['shock']): number {
    const dispersion = this.#scale * (1 + expected * onSideOf(count, expected, shock));
    return residualOf(count, expected) / Math.sqrt(Math.max(dispersion, 1));
  }

  predict(slot: number, curve: Projection, whole: boolean): Prediction {
    const { expected, shock } = curve;
    const scale = this.#scale;
    // Poisson noise has no season, so the more of the variance it is, the less the time of year is heeded.
    const shockShare = Math.max(1 - 1 / (scale * priorOf(curve, shock.above)), 0.05);
    const ratioAbove = this.#seasonal.above.near(slot, scale, SEASONAL.prior.above / shockShare);
    const ratioBelow = this.#seasonal.below.near(slot, scale, SEASONAL.prior.below / shockShare);
    const least = 1 + expected * curve.levelVariance * scale;
    const above = Math.max(ratioAbove * priorOf(curve, shock.above), least);
    const below = Math.max(ratioBelow * priorOf(curve, shock.below), least);
    const replaced = LEVEL_ERROR.share * Math.min(this.#usualLevelVariance, curve.levelVariance);
    const levelVariance = scale * (curve.levelVariance - replaced) + LEVEL_ERROR.ofBias * this.#bias ** 2;
    return { expected, above, below, levelVariance, errors: this.#errors, whole };
  }

  /** Learns from how a prediction, made from `curve`, turned out. */
  learn(slot: number, count: number, curve: Projection, prediction: Prediction): void {
    const { expected } = curve;
    const square = Math.min(residualOf(count, expected) ** 2, LARGEST ** 2 * onSideOf(count, expected, prediction));
    const ratio = square / priorOf(curve, onSideOf(count, expected, curve.shock));
    const relative = Math.sign(count - expected) * Math.sqrt(square / (expected + 1));
    this.#bias += (1 - this.#biasDecay) * (relative - this.#bias);
    this.#usualLevelVariance = curve.levelVariance;
    this.#squares = this.#decay * this.#squares + this.#weight * ratio;
    this.#errors = this.#decay * this.#errors + this.#weight;
    this.#seasonal.above.add(slot, ratio, count > expected ? this.#weight : 0);
    this.#seasonal.below.add(slot, ratio, count > expected ? 0 : this.#weight);
  }
}
