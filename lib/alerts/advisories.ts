/** What officers are advised of in a region's total, beside its episodes. It changes no status. */
import { isAbove, periodsIn, type Sums, shareOf, sumsOf } from '../series/assessed-periods.ts';
import type { Assessment } from '../series/assessment.ts';
import type { Calendar, Day, Period, Span } from '../series/calendar.ts';
import type { Evaluation } from '../series/evaluation.ts';
import { type Stratum, stratumOf } from '../series/stratum.ts';
import { extended } from '../stats/extended.ts';
import { remember } from '../stats/remember.ts';
import type { Rank } from '../wording/messages-rank.ts';
import type { Watched } from './growth.ts';
import { type Lasting, lastingOf } from './lasting.ts';
import { type Noise, noiseOf } from './noise.ts';
import { rankerOf } from './rank.ts';
import type { AlertSettings } from './settings.ts';
import type { Spell } from './spells.ts';
import { isEnough, timelineOf, totalIn } from './survey.ts';
import { wavesOf } from './waves.ts';

export { type Rank, SEASONS } from '../wording/messages-rank.ts';

/** `wave`: well above expected. `sustained`: a little above it for months. `step`: it looks like a lasting change. */
export const ADVISORY_KINDS = ['wave', 'sustained', 'step'] as const;

/** A stretch that officers are advised of. The figures are sums from `from` to `to`. */
export interface AdvisoryStretch extends Stratum, Span, Sums {
  calendar: Calendar;
  kind: (typeof ADVISORY_KINDS)[number];
  ongoing: boolean;
  /** It holds a period whose reports are still coming in. */
  provisional: boolean;
  /** Some of it is above the limit, and so is also an episode. */
  passedLimit: boolean;
  /** The period furthest above expected. */
  peak: Period;
  /** Null unless it is a wave with earlier years to set it against. */
  rank: Rank | null;
}

export interface WatchedTotal extends Watched {
  waves: Spell[];
  lasting: Lasting[];
}

/** A dataset that asks more of an episode asks the same of these. */
export function watch(assessment: Assessment, noise: Noise, newest: Day, settings: AlertSettings): WatchedTotal {
  const counts = (span: Span): boolean => isEnough(periodsIn(assessment, span), assessment.calendar, settings);
  const waves = wavesOf(assessment, newest, noise).filter(counts);
  const lasting = lastingOf(assessment, newest, noise).filter(counts);
  const step = lasting.find(({ kind, ongoing }) => kind === 'step' && ongoing);
  return { assessment, noise, step, waves, lasting };
}

/** Every advisory stretch of the region, past ones included, oldest first. */
export function findAdvisories({ assessments }: Evaluation, settings: AlertSettings): AdvisoryStretch[] {
  const { calendar, newest } = timelineOf(assessments);
  const total = totalIn(assessments, calendar);
  if (!total) return [];
  const { waves, lasting } = watch(total, noiseOf(total), newest, settings);
  const ranker = remember(() => rankerOf(total));

  const stretchOf = (kind: AdvisoryStretch['kind'], { from, to }: Span, ongoing: boolean): AdvisoryStretch => {
    const periods = periodsIn(total, { from, to });
    const peak = periods.reduce((a, b) => (shareOf(b) >= shareOf(a) ? b : a));
    return extended(stratumOf(total), {
      calendar: total.calendar,
      from,
      to,
      kind,
      ongoing,
      provisional: periods.some(({ provisional }) => provisional),
      passedLimit: periods.some(isAbove),
      ...sumsOf(periods),
      peak: peak.period,
      rank: kind === 'wave' ? ranker()(peak) : null,
    });
  };
  return [
    ...lasting.map((each) => stretchOf(each.kind, each, each.ongoing)),
    ...waves.map((each) => stretchOf('wave', each, each.state === 'ongoing')),
  ].sort((a, b) => a.from - b.from);
}
