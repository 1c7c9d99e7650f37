import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { totalRows } from '../../lib/feeds/feed-rows.ts';
import { recordOf } from '../../lib/feeds/record.ts';
import { timelineOf } from '../../lib/feeds/timeline.ts';
import { statusOf } from '../../lib/series/status.ts';
import { assessmentOf, compared, publish, regionOf } from './support.ts';

function periodRows(assessment) {
  const timeline = timelineOf(assessment);
  return timeline.rows(timeline);
}

const rowsOf = (first, counts, own) => periodRows(assessmentOf(first, counts, own));

describe('rows', () => {
  it('show a missing week as null, never 0', () => {
    expect(rowsOf('2020-W52', [0, null, 90])).toMatchObject([
      { period: '2020-W52', observed: 0 },
      { period: '2020-W53', end: '2021-01-03', observed: null, excess: null, status: 'unknown' },
      { period: '2021-W01', observed: 90 },
    ]);
  });

  it('are never rounded across a limit', async () => {
    const gap = fc.integer({ min: -8, max: 0 }).map((power) => 3 * 10 ** power);
    const side = fc.constantFrom(-1, 0, 1);
    const limit = fc.constantFrom(-20, 0, 20);
    await fc.assert(
      fc.property(fc.double({ min: 20, max: 5000, noNaN: true }), gap, side, limit, (observed, by, sign, near) => {
        const expected = observed + sign * by + near;
        const [row] = rowsOf('2025-W01', [observed], {
          limits: { expected, lower: expected - 20, upper: expected + 20 },
        });
        expect(statusOf(row.observed, row)).toBe(row.status);
      }),
    );
  });

  it('keep a chance on its side of the level', () => {
    const chances = [0.024999, 0.025, 1.23456e-7, 5e-324, 1].map((p) => ({ ...compared(120), p }));
    expect(rowsOf('2025-W01', chances).map(({ p }) => p)).toEqual([0.0249, 0.025, 1.23e-7, 0, 1]);
  });

  it('add up the excess within a year, as far as the first gap', () => {
    const rows = rowsOf('2024-10', [110, null, 110, 105, 90]);
    expect(rows.map(({ cumulativeExcess }) => cumulativeExcess)).toEqual([10, null, null, 5, -5]);
  });

  it('never show incomplete reports as a deficit', () => {
    const unlearned = { estimate: null, lower: null, upper: null };
    const rows = rowsOf('2025-W01', [
      { ...compared(60), provisional: { estimate: 104, lower: 90, upper: 118 } },
      { ...compared(130), provisional: unlearned },
      { ...compared(60), provisional: unlearned },
    ]);
    expect(rows.map(({ excess }) => excess)).toEqual([4, 30, null]);
    expect(rows.map(({ nowcast }) => nowcast?.estimate)).toEqual([104, undefined, undefined]);
  });
});

describe('a sum over provisional weeks', () => {
  const late = (observed, estimate) => ({ ...compared(observed), provisional: { estimate, lower: null, upper: null } });
  function yearOf(counts, observed) {
    const series = assessmentOf('2025-W01', counts);
    const span = { from: series.periods[0].period, to: series.periods.at(-1).period };
    const total = compared(observed, { expected: 300, lower: 260, upper: 340 });
    return {
      ...series,
      totals: [{ kind: 'year', label: '2025', ...span, complete: false, provisional: true, ...total }],
    };
  }

  it('agrees with the cumulative excess', () => {
    const series = yearOf([110, late(100, 105), late(60, 115)], 270);
    expect(periodRows(series).at(-1).cumulativeExcess).toBe(30);
    expect(totalRows(series)).toMatchObject([{ observed: 270, estimate: 330, excess: 30, excessPercent: 10 }]);
  });

  it('has no estimate unless each of them has one', () => {
    const series = yearOf([110, late(100, 105), late(60, null)], 270);
    expect(totalRows(series)).toMatchObject([{ observed: 270, estimate: null, excess: null }]);
  });

  it("gives the estimate on which an episode's excess rests", async () => {
    const episodeOf = async (estimate) =>
      (await publish([regionOf([assessmentOf('2025-W01', [150, late(130, estimate)])])])).json(
        'regions/XX/episodes.json',
      );
    expect((await episodeOf(170)).episodes).toMatchObject([
      { observed: 280, estimate: 320, expected: 200, excess: 120 },
    ]);
    expect((await episodeOf(null)).episodes).toMatchObject([{ observed: 280, estimate: null, excess: 80 }]);
  });
});

describe('the track record', () => {
  it('leaves out the pandemic and provisional weeks', () => {
    const counts = [...Array(9).fill(110), ...Array(112).fill(200), 110, { ...compared(10), provisional: {} }];
    expect(recordOf(assessmentOf('2020-W01', counts))).toMatchObject({
      from: '2020-W01',
      to: '2022-W17',
      excluded: [{ from: '2020-W10', to: '2022-W16' }],
      periods: 10,
      bias: 10,
      coverage: 100,
    });
  });

  it('shows in which season the baseline fails', () => {
    const { above, seasons } = recordOf(assessmentOf('2018-12', [130, 130, 130, ...Array(9).fill(100)]));
    expect(above).toBe(25);
    expect(seasons.map((each) => [each.season, each.above])).toEqual([
      ['Dec-Feb', 100],
      ['Mar-May', 0],
      ['Jun-Aug', 0],
      ['Sep-Nov', 0],
    ]);
  });

  it('is null with nothing to score', () => {
    expect(recordOf(assessmentOf('2021-W01', [100, null]))).toBeNull();
  });
});
