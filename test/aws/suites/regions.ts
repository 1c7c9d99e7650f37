import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sum } from '../../../lib/stats/summary.ts';
import { lacksShared, shared } from '../../support/needs.ts';
import { useStack } from './usual.ts';

describe.skipIf(lacksShared())("Italy's provinces with their temperatures, cut at 2020-W09", () => {
  const stack = useStack();
  const feed = async (region, file) =>
    JSON.parse(await stack.textOf(`public/feeds/v1/datasets/provinces/regions/${region}/${file}`));
  let rows = [];

  it('gives the country one message that names Lodi', async () => {
    const [header, ...lines] = readFileSync(shared('data/italy/provinces.csv'), 'utf8').trim().split(/\r?\n/);
    rows = lines.map((line) => line.split(',')).filter(([, year, week]) => 100 * year + Number(week) <= 202009);
    await stack.store.put('uploads/operator/provinces/provinces.csv', [header, ...rows].join('\n'));
    await stack.drain();

    const latest = (await stack.takeAlerts()).filter(({ period }) => period === '2020-W09');
    expect(latest.filter(({ region }) => region === 'IT')).toMatchObject([{ text: expect.stringContaining('ITC49') }]);
    expect(latest.map(({ region }) => region)).toContain('ITC49');
  });

  it('publishes every level, linked, with exact sums and its heat deaths', async () => {
    expect(await feed('ITC4', 'index.json')).toMatchObject({
      parent: { region: 'ITC' },
      children: expect.arrayContaining([expect.objectContaining({ region: 'ITC49' })]),
    });
    const { regions } = JSON.parse(await stack.textOf('public/feeds/v1/datasets/provinces/latest.json'));
    for (const parent of ['IT', 'ITC4']) {
      const own = rows.filter(([code, year, week]) => code.startsWith(`"${parent}`) && year === '2020' && week === '9');
      expect(regions.find(({ region }) => region === parent).latest.observed).toBe(
        sum(own.map((row) => Number(row[5]))),
      );
    }
    for (const region of ['IT', 'ITC49']) {
      const { periods, notes } = await feed(region, 'explanation.json');
      expect(periods.find(({ period }) => period === '2019-W26').heatDeaths.estimate).toBeGreaterThan(0);
      expect(notes.join()).toContain(region === 'IT' ? "its parts' mean" : 'pooled with the other regions');
    }
  });
});
