import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assess } from '../../lib/analysis/assess.ts';
import { correctDelays } from '../../lib/delays/index.ts';
import { methodChoice } from '../../lib/methods/choice.ts';
import { doubtAt, implausibleIn } from '../../lib/series/doubts.ts';
import { fitAdaptive, simulate } from '../methods/adaptive/simulated.ts';

/** `factors` multiply the counts from week `at` on. */
const altered = (at, factors, recipe = {}) =>
  simulate({ years: 4, alter: (count, i) => Math.round(count * (factors[i - at] ?? 1)), ...recipe });

const doubtsIn = (series) =>
  [...series.values].flatMap((_, i) => {
    const doubt = doubtAt(series, series.start + i);
    return doubt ? [`${i} ${doubt}`] : [];
  });

describe('a count is implausible', () => {
  test('in a span exactly where it is on its own', async () => {
    const factors = fc.array(fc.constantFrom(1, 1, 0, NaN, 4, 10, 12, 60), { minLength: 12, maxLength: 12 });
    let found = 0;
    const property = fc.property(factors, fc.integer({ min: 148, max: 160 }), (factors, first) => {
      const series = altered(150, factors);
      const periods = Array.from({ length: 20 }, (_, i) => series.start + first + i);
      const expected = periods.filter((period) => doubtAt(series, period) === 'implausible');
      expect(implausibleIn(series, { from: periods[0], to: periods.at(-1) })).toEqual(expected);
      found += expected.length;
    });
    await fc.assert(property);
    expect(found).toBeGreaterThan(50);
  });

  test('with an extra digit, even after a month of history, and for as long as the error is repeated', () => {
    expect(doubtsIn(altered(4, [10]))).toEqual(['4 implausible']);
    expect(doubtsIn(altered(150, [40, 40]))).toEqual(['150 implausible', '151 implausible']);
  });

  test('but not at the top of an epidemic that grew to it, nor in the weeks after', () => {
    expect(doubtsIn(altered(150, [1.4, 3, 6.5, 9, 7, 4, 2, 1.2, 0.9, 0.8]))).toEqual([]);
  });
});

describe('a count is unreported', () => {
  test('at half the usual, alone or for a summer', () => {
    expect(doubtsIn(altered(160, [0.5]))).toEqual(['160 unreported']);
    expect(doubtsIn(altered(178, Array(8).fill(0.55)))).toHaveLength(8);
  });

  test('for no more than half a year, after which it is the new level', () => {
    const doubts = doubtsIn(altered(120, Array(100).fill(0.5)));
    expect(doubts.length).toBeGreaterThan(15);
    expect(doubts.length).toBeLessThanOrEqual(26);
  });

  test('only the first time, at a holiday that comes every year', () => {
    const christmas = simulate({ years: 4, alter: (count, i) => (i % 52 === 51 ? Math.round(count / 2) : count) });
    expect(doubtsIn(christmas)).toEqual(['51 unreported']);
  });
});

test('chance and the seasons raise no doubt', () => {
  for (const mean of [0.2, 3, 12, 40]) expect(doubtsIn(simulate({ mean, years: 20 }))).toEqual([]);
  expect(doubtsIn(simulate({ amplitude: 1.2, shock: 0.1 })).filter((each) => parseInt(each, 10) > 52)).toEqual([]);
});

test('every method marks the doubt, but a provisional week is never unreported', () => {
  const series = altered(200, [0.5, 1, 1, 1, 1, 1, 1, 12, 0.4]);
  for (const name of ['adaptive', 'mean']) {
    const assessed = assess([series], { method: methodChoice.parse(name), level: 0.95 });
    const [{ periods }] = correctDelays(assessed, [{ asOf: '2004-01-09', series: [series] }], { provisionalWeeks: 4 });
    expect(periods.flatMap(({ doubt }, i) => (doubt ? [`${i} ${doubt}`] : []))).toEqual([
      '200 unreported',
      '207 implausible',
    ]);
  }
});

test('adaptive fits a doubted week no more than a missing one', () => {
  const forecastAfter = (factors) => {
    const series = altered(130, factors);
    return fitAdaptive(series).forecast(series.start + 200).expected;
  };
  expect(forecastAfter([0.5, 0.5, 0.5, 1, 30])).toBe(forecastAfter([NaN, NaN, NaN, 1, NaN]));
});
