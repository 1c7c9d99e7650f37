import type { Span } from '../../series/calendar.ts';
import { LIMITS, overLimit } from '../limits.ts';

export const spanOver = (spans: Span[]): Span => ({
  from: spans.reduce((first, { from }) => Math.min(first, from), Infinity),
  to: spans.reduce((last, { to }) => Math.max(last, to), -Infinity),
});

export const tooManyValues = (): Error => overLimit(LIMITS.values, 'values, counting gaps');

/** Counts the values that one file makes, gaps included. */
export class Budget {
  #values = 0;

  spend(values: number): void {
    this.#values += values;
    if (this.#values > LIMITS.values) throw tooManyValues();
  }
}

/** Marks an empty cell, which unlike an absent row is never taken for zero. */
export const SUPPRESSED = -Infinity;

const NONE = new Float64Array(0);

/** A series while it is being read: numbers by period or by day, given in any order. */
export class GrowingSeries implements Span {
  from = Infinity;
  to = -Infinity;
  #lastFlagged = -Infinity;
  #lastFinal = -Infinity;
  #origin = 0;
  #values = NONE;
  readonly #budget: Budget;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  /** NaN where none was given. */
  get(index: number): number {
    return index >= this.from && index <= this.to ? this.#values[index - this.#origin] : NaN;
  }

  set(index: number, value: number): void {
    if (index < this.from || index > this.to) this.#reach(index);
    this.#values[index - this.#origin] = value;
  }

  *given(): Generator<[index: number, value: number]> {
    for (let at = this.from; at <= this.to; at++) if (!Number.isNaN(this.get(at))) yield [at, this.get(at)];
  }

  /** Notes whether the publisher calls the value at `index` provisional. */
  flag(index: number, provisional: boolean): void {
    if (provisional) this.#lastFlagged = Math.max(this.#lastFlagged, index);
    else this.#lastFinal = Math.max(this.#lastFinal, index);
  }

  /** Where the closing run of provisional values begins, if there is one. */
  get flaggedFrom(): number | undefined {
    if (this.#lastFlagged <= this.#lastFinal) return undefined;
    let index = Math.max(this.from, this.#lastFinal + 1);
    while (Number.isNaN(this.get(index))) index++;
    return index;
  }

  #reach(index: number): void {
    const from = Math.min(this.from, index);
    const to = Math.max(this.to, index);
    this.#budget.spend(to - from - Math.max(this.to - this.from, -1));
    if (from < this.#origin || to >= this.#origin + this.#values.length) {
      // With room to spare on the side that grows: files run from the oldest, or from the newest.
      const grown = new Float64Array(Math.ceil(1.5 * (to - from + 4))).fill(NaN);
      const origin = index === to ? from : to + 1 - grown.length;
      if (this.from <= this.to) grown.set(this.#held(), this.from - origin);
      this.#values = grown;
      this.#origin = origin;
    }
    this.from = from;
    this.to = to;
  }

  #held(): Float64Array {
    return this.#values.subarray(this.from - this.#origin, this.to - this.#origin + 1);
  }

  /** Gives up its values, so that they are not held twice. */
  take(): Float64Array {
    const values = this.#held().slice();
    this.#values = NONE;
    return values;
  }
}
