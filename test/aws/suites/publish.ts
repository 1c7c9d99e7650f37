import { describe, expect, it } from 'vitest';
import { weeklyCsv } from '../../support/deaths.ts';
import { strataCsv, weeksAgo } from '../../support/strata.ts';
import { useStack } from './usual.ts';

const FEEDS = 'public/feeds/v1/datasets/national/';
const writesFeed = ({ operation, key }) => operation === 'PutObject' && key.startsWith(`${FEEDS}regions/`);
const surge = (regions) => weeklyCsv(regions, weeksAgo(160), weeksAgo(0), (week) => (week === weeksAgo(0) ? 2 : 1));

describe('publishing', () => {
  const stack = useStack();
  async function upload(name, csv) {
    await stack.store.put(`uploads/registry/national/${name}.csv`, csv);
    await stack.drain();
  }
  const alerted = async () => (await stack.takeAlerts()).map(({ region }) => region).sort();
  const listed = async () => JSON.parse(await stack.textOf(`${FEEDS}latest.json`)).regions.map(({ region }) => region);

  it("overlaps a region's writes, and an update leaves its settled past alone", async () => {
    const begun = [];
    let mostAtOnce = 0;
    stack.server.setLatency((call) => {
      if (!writesFeed(call)) return 0;
      begun.push(call);
      mostAtOnce = Math.max(mostAtOnce, begun.filter(({ at }) => !at).length);
      return 300;
    });
    await upload('history', strataCsv(1, weeksAgo(300), weeksAgo(0)));
    stack.server.setLatency(0);
    expect(mostAtOnce).toBeGreaterThan(8);
    expect(begun.at(-1).key).toBe(`${FEEDS}regions/R0/index.json`);
    expect(begun.find(({ key }) => key.includes('/past/')).headers['cache-control']).toContain('immutable');

    const before = stack.server.calls.length;
    await upload('revision', strataCsv(1, weeksAgo(0), weeksAgo(0)));
    const written = stack.server.calls.slice(before).filter(({ operation }) => operation === 'PutObject');
    expect(written.filter((call) => writesFeed(call) && call.key.endsWith('/recent.json'))).toHaveLength(9);
    expect(written.filter(({ key }) => /\/past\/|^settled\//.test(key))).toEqual([]);
    await stack.takeAlerts();
  });

  it('hands back what it has no time for, without raising the alarm, and later runs finish it', async () => {
    const functions = [stack.lambdas.publish, stack.lambdas.render];
    const before = functions.map(({ runs }) => runs.length);
    for (const each of functions) each.timeLimitMs = 60_000;
    await upload('hurried', surge(['A', 'B', 'C']));
    for (const each of functions) each.timeLimitMs = 900_000;

    expect(functions.map(({ runs }, i) => runs.length - before[i])).toEqual([3, 3]);
    expect(functions.flatMap(({ log }) => log).join()).not.toContain('RepeatedFailures');
    expect(await alerted()).toEqual(['A', 'B', 'C']);
    expect(await listed()).toEqual(['A', 'B', 'C', 'R0']);
  });

  it('sends alerts though no feed can be written', async () => {
    stack.server.inject({ when: writesFeed, status: 400, code: 'Broken', times: Infinity });
    await upload('unwritable', surge(['D', 'E']));
    expect(await alerted()).toEqual(['D', 'E']);
    expect(await listed()).toEqual(['A', 'B', 'C', 'R0']);
  });
});
