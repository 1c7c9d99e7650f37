import type { MethodChoice } from '../methods/choice.ts';
import { type Baseline, type Forecast, isUnknown, type Recalled, type Unknown } from '../methods/method.ts';
import { methodNamed } from '../methods/registry.ts';
import { adjust, adjustmentNotes } from '../methods/shared/adjustments.ts';
import {
  type Assessment,
  type Comparison,
  type PeriodAssessment,
  type TotalAssessment,
  uniform,
} from '../series/assessment.ts';
import {
  type Calendar,
  type Period,
  periodsPerYear,
  type Span,
  seasonSpan,
  yearAndNumber,
  yearSpan,
} from '../series/calendar.ts';
import { doubtAt } from '../series/doubts.ts';
import { formatPeriod, spanOf } from '../series/period.ts';
import { endOf, orNull, type Series, type SeriesId, sumOver, valueAt } from '../series/series.ts';
import { statusOf } from '../series/status.ts';
import { isKnown, stratumKey, stratumOf } from '../series/stratum.ts';
import { withTotals } from '../series/totals.ts';
import { extended } from '../stats/extended.ts';
import { remember } from '../stats/remember.ts';
import { keptIn, type Reusable, recalledFrom, reusableOf } from './reuse.ts';

export interface AssessSettings {
  method: MethodChoice;
  level: number;
  from?: string;
  to?: string;
  /** `range` is the whole of `from` to `to`. */
  totals?: TotalAssessment['kind'][];
  /** Which series to assess; the method may still read the others. */
  select?: (series: SeriesId) => boolean;
  /** Results of the same settings on earlier data. Periods that the new data cannot change are kept from them. */
  earlier?: Assessment[];
  /** What the baselines of `earlier` carried over, and a place for what these do. */
  carried?: { from: Carried; to: Carried };
}

/** By method and series. */
export type Carried = Record<string, unknown>;

/** Fits one method to every series of deaths in `series`, derived totals included, and gives each period its status. */
export function assess(series: Series[], settings: AssessSettings): Assessment[] {
  const { method: choice, level, select = () => true } = settings;
  const method = methodNamed(choice.name);
  const data = choice.adjust ? adjust(withTotals(series), choice.adjust) : withTotals(series);
  const deaths = data.filter((each) => each.measure === 'deaths' && isKnown(each));
  const selected = deaths.filter((each) => select(each));
  // A selection may name only series that a pooling method makes, such as the region `all`.
  const targets = selected.length === 0 && method.reads === 'dataset' ? deaths : selected;
  if (targets.length === 0) return [];
  const regions = new Set(data.map(({ region }) => region));
  const isPooled = ({ region }: Series): boolean => !regions.has(region);
  // A pooled region stands for the selected regions, whichever they are.
  const isWanted = (id: Series): boolean =>
    select(id) || (isPooled(id) && select({ ...id, region: targets[0].region }));
  const earlier = new Map(method.reads === 'series' ? settings.earlier?.map((each) => [keyOf(each), each]) : []);
  const reusable = remember((series: Series) => reusableOf(earlier.get(keyOf(series)), series));
  const carriedKey = (series: Series): string => `${method.name} ${keyOf(series)}`;
  const recalled = (target: Series): Recalled | undefined =>
    recalledFrom(reusable(target), settings.carried?.from[carriedKey(target)], target);
  const baselines = method
    .fit({ targets, data, recalled }, { ...choice.options, level, years: choice.years, trainTo: choice.trainTo })
    .filter(({ observed }) => observed.values.length > 0 && isWanted(observed));
  const assessments: Assessment[] = [];
  // Each is let go once it is assessed, since its working outweighs its results.
  for (let baseline = baselines.shift(); baseline; baseline = baselines.shift()) {
    assessments.push(assessBaseline(baseline, settings, reusable(baseline.observed)));
    if (settings.carried && baseline.carry) settings.carried.to[carriedKey(baseline.observed)] = baseline.carry();
  }
  return assessments;
}

const keyOf = (id: Omit<SeriesId, 'measure'>): string => JSON.stringify([id.region, id.calendar, stratumKey(id)]);

function assessBaseline(baseline: Baseline, settings: AssessSettings, earlier?: Reusable): Assessment {
  const { observed } = baseline;
  const { region, calendar } = observed;
  const shown: Span = {
    from: Math.max(observed.start, settings.from ? spanOf(calendar, settings.from).from : -Infinity),
    to: Math.min(endOf(observed), settings.to ? spanOf(calendar, settings.to).to : Infinity),
  };

  const periods = keptIn(earlier, shown);
  const firstChanged = shown.from + periods.length;
  for (let period = firstChanged; period <= shown.to; period++) {
    periods.push(assessPeriod(baseline, period));
  }

  const earlierTotals = new Map(earlier?.totals.map((total) => [total.label, total]));
  const totals = (settings.totals ?? [])
    .flatMap((kind) => totalSpans(observed, kind, shown))
    .map((span): TotalAssessment => {
      const kept = earlierTotals.get(span.label);
      if (kept?.to === span.to && !kept.provisional && span.to < firstChanged) return kept;
      return extended(span, compare(sumOver(observed, span), baseline.total(span)));
    });

  const { method, level } = settings;
  const notes = [
    ...(baseline.notes ?? []),
    ...(totals.length ? (baseline.totalNotes ?? []) : []),
    ...(!method.trainTo && totals.some((total) => spansYears(calendar, total)) ? [ROLLING_NOTE] : []),
    ...(method.adjust ? adjustmentNotes(method.adjust, region) : []),
  ];
  return { region, ...stratumOf(observed), calendar, method: method.name, level, periods, totals, notes };
}

const ROLLING_NOTE =
  'Over several years a rolling baseline absorbs part of a long excess, so this total may understate it. The usual choice is to freeze the baseline before the event, with --train-to.';

const spansYears = (calendar: Calendar, { from, to }: Span): boolean => to + 1 - from > 1.5 * periodsPerYear(calendar);

function assessPeriod(baseline: Baseline, period: Period): PeriodAssessment {
  const { observed } = baseline;
  const forecast = baseline.forecast(period);
  const compared = compare(valueAt(observed, period), forecast);
  // Field by field, since a spread here would be a twentieth of a first run.
  return uniform({
    period,
    observed: compared.observed,
    expected: compared.expected,
    lower: compared.lower,
    upper: compared.upper,
    p: compared.p,
    status: compared.status,
    reason: compared.reason,
    details: compared.details,
    levelError: isUnknown(forecast) ? undefined : forecast.levelError,
    doubt: doubtAt(observed, period, baseline.breaks),
  });
}

type TotalSpan = Pick<TotalAssessment, 'kind' | 'label' | 'from' | 'to' | 'complete'>;

function totalSpans({ calendar }: Series, kind: TotalAssessment['kind'], shown: Span): TotalSpan[] {
  if (shown.from > shown.to) return [];
  if (kind === 'range') {
    const label = `${formatPeriod(calendar, shown.from)}..${formatPeriod(calendar, shown.to)}`;
    return [{ kind, label, ...shown, complete: true }];
  }
  if (kind === 'season' && calendar === 'yearly') return [];
  const yearOf = (period: Period): number => yearAndNumber(calendar, period).year;
  const spans: TotalSpan[] = [];
  const lastYear = yearOf(shown.to);
  for (let year = yearOf(shown.from) - 1; year <= lastYear; year++) {
    const seasonal = kind === 'season' && calendar !== 'yearly';
    const whole = seasonal ? seasonSpan(calendar, year) : yearSpan(calendar, year);
    const from = Math.max(whole.from, shown.from);
    const to = Math.min(whole.to, shown.to);
    const label = seasonal ? `${year}/${String(year + 1).slice(2)}` : `${year}`;
    if (from <= to) spans.push({ kind, label, from, to, complete: from === whole.from && to === whole.to });
  }
  return spans;
}

function compare(count: number, forecast: Forecast | Unknown): Comparison {
  const observed = orNull(count);
  if (isUnknown(forecast) || !Number.isFinite(forecast.expected + forecast.lower + forecast.upper)) {
    const reason = isUnknown(forecast) ? forecast.reason : 'the fit gave no finite forecast';
    return { observed, expected: null, lower: null, upper: null, p: null, status: 'unknown', reason };
  }
  const { expected, upper, details } = forecast;
  const lower = Math.max(forecast.lower, 0);
  const comparison: Comparison =
    observed === null
      ? { observed, expected, lower, upper, p: null, status: 'unknown', reason: 'a count is missing' }
      : { observed, expected, lower, upper, p: orNull(forecast.tail(observed)), status: statusOf(observed, forecast) };
  if (details) comparison.details = details;
  return comparison;
}
