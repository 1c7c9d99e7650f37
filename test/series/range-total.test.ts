import { describe, expect, it } from 'vitest';
import { assess } from '../../lib/analysis/assess.ts';
import { correctDelays } from '../../lib/delays/index.ts';
import { round } from '../../lib/feeds/figures.ts';
import { methodChoice } from '../../lib/methods/choice.ts';
import { rangeTotal } from '../../lib/series/range-total.ts';
import { simulate } from '../methods/adaptive/simulated.ts';

function analysed(series, from, to, { level = 0.95, method = {}, provisionalWeeks = 0 } = {}) {
  const choice = methodChoice.parse({ name: 'adaptive', ...method });
  const assessments = assess([series], { method: choice, level, from, to, totals: ['range'] });
  return correctDelays(assessments, [{ asOf: '2010-01-10', series: [series] }], { provisionalWeeks })[0];
}

describe("a range's total from its periods' figures", () => {
  it.each([
    ['one week', {}, '2008-W10', '2008-W10'],
    ['a winter', {}, '2007-W49', '2008-W13'],
    ['years, at another level', {}, '2005', '2008', { level: 0.8 }],
    ['a frozen baseline', {}, '2006', '2009', { method: { trainTo: '2005' } }],
    ['few deaths', { mean: 0.4 }, '2008-W01', '2008-W30'],
    ['fractions', { alter: (count) => 1.03 * count }, '2008', '2008'],
    ['months', { first: '2000-01' }, '2007-11', '2008-04'],
    ['a gap', { alter: (count, i) => (i === 430 ? NaN : count) }, '2008', '2008'],
    ['provisional weeks', { alter: (count, i) => (i > 518 ? 0 : count) }, '2009-W48', '2010', { provisionalWeeks: 4 }],
  ])("is the analysis's own: %s", (_, recipe, from, to, settings = {}) => {
    const assessment = analysed(simulate(recipe), from, to, settings);
    const { observed, expected, lower, upper, status, provisional } = assessment.totals[0];
    expect(upper).toBeGreaterThan(0);
    const total = rangeTotal(assessment.periods, assessment);
    expect(total).toMatchObject({ expected, lower, upper, status });
    expect(total.provisional).toBe(provisional);
    expect(total.observed ?? -1).toBeCloseTo(observed ?? -1);
  });

  it("is within a death of it from the feeds' rounded figures", () => {
    const assessment = analysed(simulate(), '2008', '2008');
    const rows = assessment.periods.map((each) => ({ ...each, expected: round(each.expected) }));
    const total = rangeTotal(rows, assessment);
    for (const figure of ['expected', 'lower', 'upper']) {
      expect(Math.abs(total[figure] - assessment.totals[0][figure])).toBeLessThanOrEqual(1);
    }
  });

  it('has no interval with a method whose periods do not give one', () => {
    const assessment = analysed(simulate(), '2008', '2008', { method: { name: 'gill' } });
    expect(rangeTotal(assessment.periods, assessment)).toMatchObject({ status: 'unknown', upper: null });
  });
});

describe('a total over several years', () => {
  const notesOn = (to, method = {}) => analysed(simulate(), '2006', to, { method }).notes.join();

  it('says that a rolling baseline absorbs part of a long excess, unless the baseline is frozen', () => {
    expect(notesOn('2008')).toMatch(/absorbs part of a long excess.*--train-to/);
    expect(notesOn('2008', { trainTo: '2005' })).toBe('');
    expect(notesOn('2006')).toBe('');
  });
});
