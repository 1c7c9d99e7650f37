import { posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { FEED_SCHEMAS } from '../../lib/feeds/schemas.ts';
import { timelineOf } from '../../lib/feeds/timeline.ts';
import { crawl } from '../support/site.ts';
import { assessmentOf, compared, jsonFeeds, publish, regionOf, validator } from './support.ts';

const SERIES = 'regions/XX/iso/total/';
const counts = (length) => Array.from({ length }, (_, i) => 90 + ((i * 7) % 23));
const siteOf = (values, settings?, own?) => publish([regionOf([assessmentOf('2011-W20', values)], own)], settings);
const piecesOf = (site) => site.json(`${SERIES}recent.json`).past.map(({ href }) => href);

describe('the past in pieces', () => {
  it.each([50, 104, 105, 190, 700])('and the recent periods make up a history of %i', async (length) => {
    const site = await siteOf(counts(length));
    const rows = [...piecesOf(site), 'recent.json'].flatMap((href) => site.json(posix.join(SERIES, href)).periods);
    expect([...new Map(rows.map((row) => [row.period, row])).values()]).toEqual(
      site.json(`${SERIES}history.json`).periods,
    );
  });

  it('keeps its names when a week is added', async () => {
    expect(piecesOf(await siteOf(counts(701)))).toEqual(piecesOf(await siteOf(counts(700))));
  });

  it.each([
    ['count', 91.5],
    ['doubt', { ...compared(97), doubt: 'unreported' }],
    ['error of the level', { ...compared(97), levelError: 1 }],
  ])('gets a new name for the one piece whose %s has changed', async (_, period) => {
    const [before, after] = [piecesOf(await siteOf(counts(700))), piecesOf(await siteOf(counts(700).with(1, period)))];
    expect(after.map((href, i) => href === before[i])).toEqual([false, true, true]);
  });

  it('gets new names once small counts are hidden, or a population is known', async () => {
    const population = [
      { sex: 'all', age: 'all', cause: 'all', calendar: 'iso', start: 0, values: Array(4000).fill(9000) },
    ];
    const sites = [
      siteOf(counts(700)),
      siteOf(counts(700), { hideCountsBelow: 5 }),
      siteOf(counts(700), {}, { population }),
    ];
    expect(new Set((await Promise.all(sites)).flatMap(piecesOf)).size).toBe(9);
  });

  it('is all that is left of the history without whole-history feeds, and no link leads to those', async () => {
    const { files } = await siteOf(counts(700), { wholeHistoryFeeds: false });
    const paths = files.map(({ path }) => path);
    expect(paths.filter((path) => /regions\/.*(history|methods|\.csv)/.test(path))).toEqual([]);
    expect([...crawl((path) => files.find((file) => file.path === path)?.body).keys()].sort()).toEqual(paths.sort());
    expect(jsonFeeds(files).flatMap((feed) => validator(files)(feed))).toEqual([]);
  });
});

describe('rows that are written straight to bytes', () => {
  it('lose no field, and no text however long', () => {
    const plain = { ...compared(101), levelError: 1.25 };
    const remarks = [{ doubt: 'implausible' }, { missingParts: ['Ré'] }, { details: { rate: 1 } }];
    const late = { provisional: { estimate: 110, lower: 105, upper: 120 } };
    const hidden = { ...compared(null), reason: 'a small count is hidden' };
    const assessment = assessmentOf('2020-W01', [
      plain,
      hidden,
      ...[...remarks, late].map((more) => ({ ...plain, ...more })),
    ]);
    const timeline = timelineOf(assessment, { start: assessment.periods[0].period, values: [9000] });
    const periods = timeline.rows(timeline);
    const header = { name: '東京'.repeat(50_000) };
    expect(timeline.json(header, timeline).toString()).toBe(JSON.stringify({ ...header, periods }));
    const fields = Object.keys(FEED_SCHEMAS.history.shape.periods.element.shape);
    expect(new Set(periods.flatMap(Object.keys))).toEqual(new Set(fields));
  });
});
