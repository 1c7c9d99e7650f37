import type * as z from 'zod';
import type { PeriodAssessment } from '../series/assessment.ts';
import type { Period, Span } from '../series/calendar.ts';
import type { Series } from '../series/series.ts';
import type { Limits } from '../series/status.ts';

export interface Forecast extends Limits {
  /** The chance of at least `count` deaths. It agrees with the limits: under (1 − level) / 2 only above `upper`. */
  tail(count: number): number;
  /** The standard error of the level, in per cent, from a method whose totals are those of `summedLimits`. */
  levelError?: number;
  /** Figures of the method's own, named in snake_case. */
  details?: Record<string, number>;
}

/** Why there is no forecast: a short phrase that says what to supply, where anything would help. */
export interface Unknown {
  reason: string;
}

/** A method fitted to one series. Work is best left until a period is asked for, since updates ask for few. */
export interface Baseline {
  /** The counts to compare with: the target, or what the method made of it, such as its complete years. */
  observed: Series;
  forecast(period: Period): Forecast | Unknown;
  /** The sum over a span, with an interval that allows for correlation between its periods. */
  total(span: Span): Forecast | Unknown;
  /** The periods at which the level restarts, so that earlier counts are no guide to later ones. */
  breaks?: Period[];
  notes?: string[];
  /** Notes that matter only to a reader of totals. */
  totalNotes?: string[];
  /** Plain JSON that spares the next update some work. It must never change a result. */
  carry?(): unknown;
}

/** What a baseline carried over from the last run with the same settings. */
export interface Recalled {
  carried: unknown;
  /** The series starts where it did, and has the same counts before this period. */
  firstChanged: Period;
  /** How a period was assessed then, where that still stands. */
  kept(period: Period): PeriodAssessment | undefined;
}

export interface MethodInput {
  /** The series of deaths that want a baseline. */
  targets: Series[];
  /** Everything that the method `reads`, of every measure, totals included. */
  data: Series[];
  recalled?(target: Series): Recalled | undefined;
}

/** What every method is told. */
export interface FitSettings {
  /** Of the two-sided prediction interval. */
  level: number;
  /** Years of history to fit; each method has its own default. */
  years?: number;
  /** Freezes the baseline: nothing after this period is fitted. Read it with `spanOf`. */
  trainTo?: string;
}

export interface Method<Options = unknown> {
  name: string;
  /** One line for `--help`. */
  summary: string;
  /**
   * `series`: a forecast rests on the target's own earlier periods alone, so an update can keep the earlier ones.
   * `region`: also on the region's other series, such as its population. `dataset`: the method pools regions.
   */
  reads: 'series' | 'region' | 'dataset';
  /** The settings of this method alone, as a strict object. */
  options: z.ZodType<Options>;
  /** A baseline for every target, and any that the method adds, such as the pooled region `all`. */
  fit(input: MethodInput, settings: FitSettings & Options): Baseline[];
}

export const isUnknown = (value: object): value is Unknown => (value as Unknown).reason !== undefined;

export const unknownBaseline = (observed: Series, reason: string): Baseline => ({
  observed,
  forecast: () => ({ reason }),
  total: () => ({ reason }),
});
