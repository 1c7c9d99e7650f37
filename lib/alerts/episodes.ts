import { periodsIn, type Sums } from '../series/assessed-periods.ts';
import type { Calendar, Period, Span } from '../series/calendar.ts';
import type { Evaluation } from '../series/evaluation.ts';
import { type Stratum, stratumOf } from '../series/stratum.ts';
import { extended } from '../stats/extended.ts';
import type { AlertSettings, Severity } from './settings.ts';
import { sizeOf } from './severity.ts';
import { survey, timelineOf } from './survey.ts';

/** `from` and `to` are its first and last periods above the limit; the figures are sums from one to the other. */
export interface Episode extends Stratum, Span, Sums {
  calendar: Calendar;
  /** It has not yet had two settled periods back inside the interval. */
  ongoing: boolean;
  /** It holds a period whose reports are still coming in. */
  provisional: boolean;
  severity: Severity;
  periodsAbove: number;
  /** The period above the limit that is furthest above expected. */
  peak: Period;
}

/** Every episode of the region, past ones included, in the calendar that alerts. */
export function findEpisodes({ assessments }: Evaluation, settings: AlertSettings): Episode[] {
  return survey(assessments, timelineOf(assessments), settings).flatMap(({ assessment, episodes }) =>
    episodes.map(({ from, to, state }): Episode => {
      const size = sizeOf(assessment, { from, to });
      return extended(stratumOf(assessment), {
        calendar: assessment.calendar,
        from,
        to,
        ongoing: state === 'ongoing',
        provisional: periodsIn(assessment, { from, to }).some(({ provisional }) => provisional),
        ...size,
        peak: size.peak.period,
      });
    }),
  );
}
