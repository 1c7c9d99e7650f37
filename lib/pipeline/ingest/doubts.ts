/** Counts that are applied although they look wrong. Each is told once: by the upload that brings it into doubt. */
import { type HoldSettings, holdSettings } from '../../config/hold.ts';
import { formatCount } from '../../formats/limits.ts';
import { type Problem, someOf } from '../../formats/reading.ts';
import type { Doubt } from '../../series/assessment.ts';
import type { Calendar, Period, Span } from '../../series/calendar.ts';
import { doubtAt, implausibleIn, isUnreported } from '../../series/doubts.ts';
import { formatPeriod } from '../../series/period.ts';
import { byKey, endOf, extent, type Series, seriesKey, valueAt, valueIn } from '../../series/series.ts';
import { describeStratum, isKnown, isTotal } from '../../series/stratum.ts';
import { withTotals } from '../../series/totals.ts';
import { getOrSet, remember } from '../../stats/remember.ts';
import { runsWhere } from '../../store/ledger/layer.ts';
import { describeSpan, firstUnsettled } from './spans.ts';

export type Doubts = Record<Doubt, Problem[]>;

/** One region's deaths. */
interface Deaths {
  before: Series[];
  stated: Series[];
  /** With the totals, which come first. */
  after: Series[];
}

export function newDoubts({ before, stated, after }: Deaths, hold: HoldSettings | false): Doubts {
  const { settledAfterWeeks } = hold || holdSettings.parse({});
  const firstNews = remember((calendar: Calendar) => firstChange(before, stated, calendar));
  const storedWithTotals = remember(() => byKey(withTotals(before)));
  const storedAs = (series: Series): Series | undefined => storedWithTotals().get(seriesKey(series));
  const since = (first: Period, series: Series): Span => ({ from: Math.max(first, series.start), to: endOf(series) });

  /** A doubt rests on earlier counts alone, so it can be new only from the first change on. */
  function newlyImplausible(series: Series): Period[] {
    return implausibleIn(series, since(firstNews(series.calendar), series)).filter((period) => {
      const stored = storedAs(series);
      return !stored || doubtAt(stored, period) !== 'implausible';
    });
  }

  /** Late reports make recent counts low, so only settled ones are taken for unreported. */
  function isTakenForUnreported(series: Series | undefined, period: Period): boolean {
    if (!series || !isUnreported(series, period)) return false;
    return period < firstUnsettled(series.calendar, endOf(series), settledAfterWeeks);
  }

  /** This doubt can also be new by settling. */
  function newlyUnreported(total: Series): Span[] {
    const first = firstUnsettled(total.calendar, firstNews(total.calendar) - 1, settledAfterWeeks);
    const isNew = (period: Period): boolean =>
      isTakenForUnreported(total, period) && !isTakenForUnreported(storedAs(total), period);
    return runsWhere(since(first, total), isNew);
  }

  // One mistyped cell shows in each total that holds it, and is named in the first.
  const implausible = new Map<string, Problem>();
  for (const series of after.filter(isKnown)) {
    for (const period of newlyImplausible(series)) {
      getOrSet(implausible, formatPeriod(series.calendar, period), () => describeImplausible(series, period));
    }
  }
  const unreported = after.filter(isTotal).flatMap((total) => {
    const runs = newlyUnreported(total);
    return runs.length > 0 ? [describeUnreported(total, runs)] : [];
  });
  return { implausible: [...implausible.values()], unreported };
}

/** The first period that the upload changes or, if sooner, the first after those that were stored. */
function firstChange(before: Series[], stated: Series[], calendar: Calendar): Period {
  const stored = before.filter((each) => each.calendar === calendar);
  const said = stated.filter((each) => each.calendar === calendar);
  const storedByKey = byKey(stored);
  let first = stored.length > 0 ? extent(stored).to + 1 : extent(said).from;
  for (const series of said) {
    const old = storedByKey.get(seriesKey(series));
    const at = series.values.findIndex((value, i) => !Number.isNaN(value) && value !== valueIn(old, series.start + i));
    if (at >= 0) first = Math.min(first, series.start + at);
  }
  return first;
}

function describeImplausible(series: Series, period: Period): Problem {
  const count = `${formatCount(Math.round(valueAt(series, period)))} deaths in ${formatPeriod(series.calendar, period)}`;
  return {
    message: `${series.region}, ${describeStratum(series)}: ${count} is so far above the usual that it may be an error`,
  };
}

function describeUnreported({ region, calendar }: Series, runs: Span[]): Problem {
  // The latest matter most.
  const when = someOf(runs.toReversed().map((run) => describeSpan(calendar, run)));
  return {
    message: `${region}: deaths are probably unreported in ${when}, where settled counts are far below the usual`,
  };
}
