import { expect, it } from 'vitest';
import { assess } from '../../lib/analysis/assess.ts';
import { correctDelays } from '../../lib/delays/index.ts';
import { read } from '../../lib/formats/read.ts';
import { STATUSES } from '../../lib/series/status.ts';
import { memoryStore } from '../../lib/store/memory.ts';
import { loadExcerpt, packResult, saveResult, unpackResult } from '../../lib/store/result.ts';
import { assessmentOf } from '../feeds/support.ts';
import { weeklyCsv } from '../support/deaths.ts';

const resultOf = (assessments, compared = []) => ({
  basis: { settings: 'a', ledger: 'b' },
  uploads: 1,
  carried: { adaptive: { 2600: [1.5] } },
  evaluation: { dataset: 'weekly', region: 'AA', assessments, compared, unallocated: [] },
});
const stored = (result) => unpackResult(JSON.parse(JSON.stringify(packResult(result))));

it('gives back every digit of real assessments, with their gaps, reasons and provisional weeks', async () => {
  const csv = weeklyCsv(['AA'], '2012-W01', '2019-W20').replace(/(?<=2018-W07,)\d+/, '');
  const [{ series }] = (await read(Buffer.from(csv))).vintages;
  const by = (name) =>
    correctDelays(assess(series, { method: { name, options: { exclude: [] } }, level: 0.95, totals: ['year'] }), [], {
      provisionalWeeks: 2,
    });
  const result = resultOf(by('adaptive'), by('karlinsky-kobak'));
  expect(result.evaluation.assessments[0].periods.at(-1).provisional).toBeDefined();
  expect(stored(result)).toEqual(result);
});

it('gives a reader of the latest periods those, with their reasons and remarks, and few of the settled ones', async () => {
  const figures = { observed: 5, expected: 4, lower: 1, upper: 9, p: 0.3, status: 'higher-than-expected' };
  const periods = Array.from({ length: 2500 }, (_, i) => ({
    ...figures,
    observed: i,
    reason: `in stretch ${Math.floor(i / 70)}`,
    ...(i % 9 === 0 && { doubt: 'unreported' }),
  }));
  const whole = assessmentOf('1975-W01', periods);
  const store = memoryStore(() => {});
  const place = { dataset: 'weekly', slug: 'AA' };
  await saveResult(store, place, resultOf([whole]));
  const [read] = (await loadExcerpt(store, place, 60)).evaluation.assessments;
  expect(read.periods.length).toBeGreaterThanOrEqual(60);
  expect(read.periods.length).toBeLessThan(120);
  expect(read.periods).toEqual(whole.periods.slice(-read.periods.length));
});

it('keeps every status, details, and a zero apart from a missing value', () => {
  const figures = { observed: 0, expected: null, lower: 0, upper: 1e21, p: Number.MIN_VALUE };
  const periods = STATUSES.map((status, i) => ({ ...figures, status, ...(i % 2 && { details: { rate: i } }) }));
  const result = resultOf([assessmentOf('2020-W52', periods), assessmentOf('2020', [])]);
  expect(stored(result)).toEqual(result);
});
