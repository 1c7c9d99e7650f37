/** Karlinsky and Kobak (2021): deaths = α(week or month) + β·year, over the five years before. */
import * as z from 'zod';
import { type Period, periodsPerYear, type Span, yearAndNumber, yearSpan } from '../series/calendar.ts';
import { groupBy, type Series, valueAt } from '../series/series.ts';
import { fitParallelLines, type ParallelLines, type Point } from '../stats/parallel-lines.ts';
import { remember } from '../stats/remember.ts';
import { sum } from '../stats/summary.ts';
import { type Baseline, type FitSettings, type Forecast, isUnknown, type Method, type Unknown } from './method.ts';
import { frozenAt, lastWholeYear, periodsOf, tooShort } from './shared/earlier-years.ts';
import { pastErrorBaseline } from './shared/past-errors.ts';
import { studentForecast, together } from './shared/student.ts';

const DEFAULT_YEARS = 5;
const TOO_NARROW =
  'The published interval of a total takes its weeks or months to err independently, and is too narrow: at 95% it covers about 80% of real years. The option totalInterval=past-errors allows for that.';

const options = z.strictObject({
  /** The published variance of a total takes the weeks' residuals to be independent; past errors do not. */
  totalInterval: z.enum(['published', 'past-errors']).default('published'),
});
type Options = z.output<typeof options>;

export const karlinskyKobak: Method<Options> = {
  name: 'karlinsky-kobak',
  summary: 'A level for each week or month and a common yearly trend (Our World in Data)',
  reads: 'series',
  options,
  fit: ({ targets }, settings) => targets.map((target) => baselineOf(target, settings)),
};

interface Prediction {
  fit: ParallelLines;
  point: Point;
  expected: number;
}

function baselineOf(observed: Series, settings: FitSettings & Options): Baseline {
  const { calendar } = observed;
  const { years = DEFAULT_YEARS, level } = settings;
  const frozen = frozenAt(calendar, settings.trainTo);
  const fitUpTo = remember((lastYear: number) => fitYears(observed, lastYear, years));

  const predict = (period: Period, lastYear = lastWholeYear(calendar, period, frozen)): Prediction | Unknown => {
    const fit = fitUpTo(lastYear);
    if (isUnknown(fit)) return fit;
    const { year, number } = yearAndNumber(calendar, period);
    const point = { line: Math.min(number, 52) - 1, x: year - lastYear + years - 1 };
    if (fit.sizes[point.line] <= years / 2)
      return { reason: 'this period is missing in too many of the earlier years' };
    return { fit, point, expected: Math.max(fit.predict(point), 0) };
  };
  const expectedOf = (prediction: Prediction | Unknown): number | Unknown =>
    isUnknown(prediction) ? prediction : prediction.expected;
  const hindcast = (period: Period, horizon: number): number | Unknown =>
    expectedOf(predict(period, yearAndNumber(calendar, period).year - horizon));
  const byPastErrors = pastErrorBaseline(
    observed,
    { expected: (period) => expectedOf(predict(period)), hindcast },
    settings,
  );

  const published = (span: Span): Forecast | Unknown => {
    const attempts = periodsOf(span).map((period) => predict(period));
    const unknown = attempts.find(isUnknown);
    if (unknown) return unknown;
    const predictions = attempts as Prediction[];
    const spreads = [...groupBy(predictions, ({ fit }) => fit)].map(([fit, own]) => ({
      scale: fit.standardError(own.map(({ point }) => point)),
      degreesOfFreedom: fit.degreesOfFreedom,
    }));
    const expected = sum(predictions.map((each) => each.expected));
    const spread = together(spreads);
    // Too few years, or years without a death, leave no residuals to measure the error by.
    const measured = spread.degreesOfFreedom > 0 && expected + spread.scale > 0;
    return measured ? studentForecast(expected, spread, level) : byPastErrors.total(span);
  };
  const total = (span: Span): Forecast | Unknown =>
    settings.totalInterval === 'past-errors' && span.to > span.from ? byPastErrors.total(span) : published(span);
  const totalNotes = settings.totalInterval === 'published' && calendar !== 'yearly' ? [TOO_NARROW] : [];
  return { observed, forecast: (period) => published({ from: period, to: period }), total, totalNotes };
}

/** Week 53 is not fitted. */
function fitYears(series: Series, lastYear: number, years: number): ParallelLines | Unknown {
  const starts = periodsOf({ from: lastYear - years + 1, to: lastYear }).map(
    (year) => yearSpan(series.calendar, year).from,
  );
  const lines = Array.from({ length: Math.floor(periodsPerYear(series.calendar)) }, (_, line) =>
    starts.map((start) => valueAt(series, start + line)),
  );
  const inFirstYear = lines.filter(([count]) => !Number.isNaN(count)).length;
  return inFirstYear === 0 && series.start > starts[0] ? tooShort(years) : fitParallelLines(lines);
}
