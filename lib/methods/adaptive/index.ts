/** The default baseline, described in docs/baseline.md. */
import * as z from 'zod';
import { type Calendar, type Period, type Span, yearAndNumber, yearSpan } from '../../series/calendar.ts';
import { doubtAt } from '../../series/doubts.ts';
import { formatPeriod } from '../../series/period.ts';
import { type PeriodLimits, summedLimits } from '../../series/range-total.ts';
import { buildSeries, endOf, extent, type Series, valueAt } from '../../series/series.ts';
import { PANDEMIC } from '../../series/track-record.ts';
import { normalQuantile } from '../../stats/distributions.ts';
import { remember, rememberInList } from '../../stats/remember.ts';
import {
  type Baseline,
  type FitSettings,
  type Forecast,
  isUnknown,
  type Method,
  type Recalled,
  type Unknown,
} from '../method.ts';
import { frozenAt, periodsOf } from '../shared/earlier-years.ts';
import { breakSetting, breaksIn, unsettledAt } from './breaks.ts';
import { cadenceOf } from './cadence.ts';
import { carry, keptLimits, recall, spanToCarry } from './carried.ts';
import { excludedSpans, exclusion, isWithin } from './exclusion.ts';
import type { History } from './pass.ts';
import { forecastOf, type Prediction, totalForecast } from './prediction.ts';
import { rollingPredictions, spanOnShortHistory } from './rolling.ts';

const options = z.strictObject({
  exclude: z.array(exclusion).default([PANDEMIC]),
  breaks: z.array(breakSetting).optional(),
});
type Options = z.output<typeof options>;

export const adaptive: Method<Options> = {
  name: 'adaptive',
  summary: 'A drifting level and season, with limits learned from its own past errors',
  reads: 'series',
  options,
  fit: ({ targets, recalled }, settings) => targets.map((target) => baselineOf(target, settings, recalled?.(target))),
};

function baselineOf(observed: Series, settings: FitSettings & Options, earlier?: Recalled): Baseline {
  const { level, years, trainTo, exclude } = settings;
  const { calendar } = observed;
  const cadence = cadenceOf(calendar);
  const limit = normalQuantile((1 + level) / 2);
  const frozen = frozenAt(calendar, trainTo);
  const excluded = excludedSpans(calendar, exclude);
  const isExcluded = (period: Period): boolean => isWithin(excluded, period);
  const countAt = (period: Period): number => (period > frozen || isExcluded(period) ? NaN : valueAt(observed, period));
  const breaks = breaksIn(observed, settings.breaks ?? [], cadence, countAt);
  const restarts = breaks.map(({ from }) => from);

  /** A window of `years` moves on each New Year, so that one pass serves a whole year's periods. */
  function historyStart(period: Period): Period {
    if (years === undefined) return observed.start;
    const { year } = yearAndNumber(calendar, Math.min(period, frozen + 1));
    return Math.max(observed.start, yearSpan(calendar, year - years).from);
  }

  const historyFrom = remember((from: Period): History => {
    const to = endOf(observed);
    const counts = remember(() => buildSeries(observed, { from, to }, countAt));
    const isDoubted = (period: Period): boolean => doubtAt(counts(), period, restarts) !== undefined;
    return { calendar, from, to, breaks, countAt, isExcluded, isDoubted };
  });
  const passFrom = remember((from: Period) => rollingPredictions(historyFrom(from)));
  const recalled = (period: Period): Prediction | undefined => recall(earlier, period, cadence);
  let hasFitted = false;

  function predict(period: Period): Prediction | undefined {
    const known = recalled(period);
    hasFitted ||= !known;
    return known ?? passFrom(historyStart(period))(period);
  }

  function whyUnknown(period: Period): Unknown {
    const { least, fewest, unit, gap } = cadence;
    const unsettled = unsettledAt(breaks, period);
    if (unsettled) {
      const since = formatPeriod(calendar, unsettled.from);
      return {
        reason: `the level restarted at the break of ${since}, and is not known yet; its "factor" would give it`,
      };
    }
    const from = historyStart(period);
    const interrupted = excluded.some((span) => span.from > from && span.from <= period - gap);
    const needs = [
      `too little history: needs counts for ${least} ${unit}s, ending at least ${gap} ${unit}${gap > 1 ? 's' : ''} earlier`,
      interrupted && fewest < least
        ? `${fewest} of them outside the periods in "exclude"`
        : excluded.some((span) => span.to >= from && span.from <= period - gap) && 'outside the periods in "exclude"',
      from > observed.start && 'within "years"',
      frozen < period - gap && 'up to "trainTo"',
    ];
    return { reason: needs.filter(Boolean).join(', ') };
  }

  const forecast = rememberInList((period: Period): (Forecast & PeriodLimits) | Unknown => {
    const prediction = predict(period);
    return prediction ? forecastOf(prediction, limit) : whyUnknown(period);
  });

  function total({ from, to }: Span): Forecast | Unknown {
    if (from === to) return forecast(from);
    const periods: PeriodLimits[] = [];
    for (let period = from; period <= to; period++) {
      const made = keptLimits(earlier, period) ?? forecast(period);
      if (isUnknown(made)) return made;
      periods.push(made);
    }
    return totalForecast(summedLimits(periods, { level, calendar }), limit);
  }

  function onShortHistory(): Period[] {
    const shortFrom = remember((from: Period) => spanOnShortHistory(historyFrom(from)));
    if (years === undefined && shortFrom(observed.start).length === 0) return [];
    return periodsOf(extent([observed])).filter((period) => isWithin(shortFrom(historyStart(period)), period));
  }

  const short = onShortHistory();
  return {
    observed,
    forecast,
    total,
    breaks: restarts,
    notes: short.length ? [shortHistoryNote(calendar, short)] : [],
    // Looking further ahead is cheap only once the history has been fitted.
    carry: () => carry(spanToCarry(endOf(observed), cadence), hasFitted ? predict : recalled),
  };
}

function shortHistoryNote(calendar: Calendar, periods: Period[]): string {
  const [first, last] = [periods[0], periods[periods.length - 1]].map((period) => formatPeriod(calendar, period));
  return `The forecasts for ${first} to ${last} rest on under a year of counts outside the excluded periods, so they are rougher than usual.`;
}
