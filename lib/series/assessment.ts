/** What a method says about a series: plain JSON, made by `methods` and read by `alerts` and `feeds`. */
import type { Calendar, Period, Span } from './calendar.ts';
import type { Status } from './status.ts';
import type { Stratum } from './stratum.ts';

/** Observed against expected. A missing value is null, never NaN. */
export interface Comparison {
  observed: number | null;
  expected: number | null;
  lower: number | null;
  upper: number | null;
  /** The chance of at least this many deaths in ordinary times. */
  p: number | null;
  status: Status;
  /** Why the status is `unknown`. */
  reason?: string;
  /** Figures of the method's own, such as an age-standardised rate, named in snake_case. */
  details?: Record<string, number>;
}

/** The final count that an incomplete period is heading for; all null until the delays have been learned. */
export interface Nowcast {
  estimate: number | null;
  lower: number | null;
  upper: number | null;
}

/** `implausible`: so high that it may be an error. `unreported`: settled, yet so low that deaths are probably missing. */
export type Doubt = 'implausible' | 'unreported';

export interface PeriodAssessment extends Comparison {
  period: Period;
  /** Present while reports are still coming in. `observed` is then the count so far; `status` and `p` allow for it. */
  provisional?: Nowcast;
  doubt?: Doubt;
  /** The standard error of the baseline's level, in per cent. Neighbouring periods share it, so `rangeTotal` needs it. */
  levelError?: number;
  /** In a sum of regions, those that have not reported this period. It is then provisional or unknown. */
  missingParts?: string[];
}

/** With every field, and in one order: loops over thousands of periods are far quicker when all have one shape. */
export const uniform = (assessed: PeriodAssessment): PeriodAssessment => ({
  period: assessed.period,
  observed: assessed.observed,
  expected: assessed.expected,
  lower: assessed.lower,
  upper: assessed.upper,
  p: assessed.p,
  status: assessed.status,
  reason: assessed.reason,
  details: assessed.details,
  levelError: assessed.levelError,
  doubt: assessed.doubt,
  provisional: assessed.provisional,
  missingParts: assessed.missingParts,
});

export interface TotalAssessment extends Comparison, Span {
  kind: 'year' | 'season' | 'range';
  /** `2020`, `2019/20` or `2020-W10..2020-W20`. */
  label: string;
  /** False where the data cover only part of that year or season: the part from `from` to `to`. */
  complete: boolean;
  /** It holds a period whose reports are still coming in. */
  provisional?: true;
}

export interface Assessment extends Stratum {
  region: string;
  calendar: Calendar;
  method: string;
  level: number;
  /** Consecutive periods, gaps included. */
  periods: PeriodAssessment[];
  totals: TotalAssessment[];
  /** What a reader should know, such as that the population was projected. */
  notes: string[];
}
