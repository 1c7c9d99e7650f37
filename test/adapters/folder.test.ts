import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { run } from '../../dist/index.js';
import { progressOf } from '../../lib/adapters/folder/progress.ts';
import { folderStore } from '../../lib/adapters/folder/store.ts';
import { take } from '../../lib/adapters/folder/threads/protocol.ts';
import { sharedStage } from '../../lib/adapters/folder/threads/shared-stage.ts';
import { load, update } from '../../lib/store/documents.ts';
import { graunt, scratchFolder } from '../support/cli.ts';
import { weeklyCsv } from '../support/deaths.ts';
import { alertsIn } from '../support/store.ts';
import { strataCsv } from '../support/strata.ts';

const REGIONS = 12;
const fileOf = (name, text) => ({ name, bytes: Buffer.from(text) });
const history = fileOf('history.csv', strataCsv(REGIONS, '2014-W30', '2019-W09'));
const week = fileOf(
  'week.csv',
  strataCsv(REGIONS, '2019-W10', '2019-W10', () => 3),
);

async function updated(threads) {
  const store = scratchFolder();
  await run([history], { store, threads, now: new Date('2019-03-06') });
  await run([week], { store, threads, now: new Date('2019-03-13') });
  return store;
}

/** Every file, linked or not. */
function filesIn(store) {
  const root = join(store, 'public/feeds');
  const paths = readdirSync(root, { recursive: true }).filter((path) => /\.\w+$/.test(path));
  return new Map(paths.map((path) => [path, readFileSync(join(root, path), 'utf8')]));
}

it('starts no worker in a container that has memory for one thread, however much the machine has', async () => {
  const limit = vi.spyOn(process, 'constrainedMemory').mockReturnValue(3 * 2 ** 30);
  const onWorker = vi.fn();
  process.on('worker', onWorker);
  onTestFinished(() => {
    limit.mockRestore();
    process.off('worker', onWorker);
  });
  const { receipts } = await run([history], { store: scratchFolder(), now: new Date('2019-03-06') });
  expect(receipts[0].status).toBe('accepted');
  expect(onWorker).not.toHaveBeenCalled();
});

describe('an update that threads share', () => {
  it('gives the feeds, and the alerts in the order, of one thread and of a rebuild', async () => {
    const heard = [];
    process.once('worker', (worker) => worker.on('message', (message) => heard.push(message)));
    const [alone, shared] = [await updated(1), await updated(2)];
    expect(heard.filter(({ failures }) => failures?.length === 0)).not.toEqual([]);
    expect(alertsIn(shared).length).toBeGreaterThanOrEqual(REGIONS);
    expect(alertsIn(shared)).toEqual(alertsIn(alone));
    expect(filesIn(shared)).toEqual(filesIn(alone));
    expect(await graunt(['rebuild', '--store', alone, '--now', '2019-03-13'])).toMatchObject({ status: 0 });
    expect(filesIn(shared)).toEqual(filesIn(alone));

    const folder = join(shared, 'settled/default/R3');
    writeFileSync(join(folder, readdirSync(folder)[0]), 'cut short');
    const next = fileOf('next.csv', strataCsv(REGIONS, '2019-W11', '2019-W11'));
    await expect(run([next], { store: shared, now: new Date('2019-03-20') })).rejects.toThrow(
      'results/default/R3.json is damaged',
    );
  });

  it('fails what a dead worker had taken, and lets the messages after it go out', async () => {
    const batches = [[{ key: 'first' }], [{ key: 'second' }]];
    const sent = [];
    const notifier = { sendNotice: async (notice) => sent.push(notice) };
    const stage = sharedStage({ stage: 'publish', batches }, notifier, progressOf('publish', 2));
    expect([take(stage.work, 7).next().value, take(stage.work, 0).next().value]).toEqual([0, 1]);
    const sending = stage.notify(1, { method: 'sendNotice', args: ['news'] });
    await new Promise(setImmediate);
    expect(sent).toEqual([]);
    stage.abandon(7, 'out of memory');
    await sending;
    stage.finish(1, []);
    expect([sent, await stage.failures()]).toEqual([['news'], [{ event: batches[0][0], error: 'out of memory' }]]);
  });
});

it('alerts although the feeds cannot be written, and writes them at the next run without alerting again', async () => {
  const files = [
    fileOf(
      'deaths.csv',
      strataCsv(1, '2014-W30', '2019-W10', (week) => (week === '2019-W10' ? 3 : 1)),
    ),
  ];
  const now = new Date('2019-03-13');
  const [clean, store] = [scratchFolder(), scratchFolder()];
  await run(files, { store: clean, now });
  const obstacle = join(store, 'public/feeds/v1/datasets/default/regions/R0/totals.json');
  mkdirSync(obstacle, { recursive: true });

  await expect(run(files, { store, now })).rejects.toThrow('totals.json');
  expect(alertsIn(store)).toContainEqual(expect.objectContaining({ kind: 'opened', region: 'R0' }));

  rmSync(obstacle, { recursive: true });
  await run([], { store, now });
  expect(alertsIn(store)).toEqual(alertsIn(clean));
  expect(filesIn(store)).toEqual(filesIn(clean));
});

it('lets one of several conditional writes win, and loses none of their retries', async () => {
  const store = folderStore(scratchFolder());
  const writers = [...'abcdefgh'];
  const outcomes = await Promise.allSettled(writers.map((each) => store.put('ledgers/one', each, { ifMatch: null })));
  expect(outcomes.map(({ reason }) => reason?.name).sort()).toEqual([...Array(7).fill('Conflict'), undefined]);

  const add = (each) => update(store, 'results/all', (stored) => ({ all: [...(stored?.all ?? []), each] }));
  await Promise.all(writers.map(add));
  expect((await load(store, 'results/all')).content.all.sort()).toEqual(writers);
});

it("gives the EU27's members their place before they are evaluated, and evaluates only the whole again", async () => {
  const csv = weeklyCsv(['AT', 'BE', 'EU27_2020'], '2016-W01', '2019-W10');
  const store = scratchFolder();
  const steps = new Set();
  const onProgress = (text) => void steps.add(text.replace(/ \d+ of (\d+).*/, ' $1'));
  await run([fileOf('eu.csv', csv)], { store, now: new Date('2019-03-13'), threads: 1, onProgress });
  expect([...steps].slice(1)).toEqual(['Summing 1', 'Evaluating 3', 'Evaluating 1', 'Alerting 1', 'Listing 1']);
  const indexOf = (region) => JSON.parse(filesIn(store).get(`v1/datasets/default/regions/${region}/index.json`));
  expect(indexOf('AT').parent.region).toBe('EU27_2020');
  expect(indexOf('EU27_2020').children.map(({ region }) => region)).toEqual(['AT', 'BE']);
});

it('says how long a step has left, once it knows the pace', async () => {
  const said = [];
  let now = 0;
  const progress = progressOf(
    'evaluate',
    1500,
    (text) => void said.push(text),
    () => now,
  );
  for (const [ms, events] of [
    [50, 1],
    [9950, 99],
    [130_000, 1300],
  ]) {
    now += ms;
    progress.advance(events);
    await progress.report();
  }
  expect(said).toEqual([
    'Evaluating 2 of 1500',
    'Evaluating 101 of 1500, about 2 min left in this step',
    'Evaluating 1401 of 1500, about 10 s left in this step',
  ]);
});
