import { SendMessageCommand } from '@aws-sdk/client-sqs';
import { describe, expect, it } from 'vitest';
import { RETRY_SECONDS } from '../../../lib/adapters/aws/layout.ts';
import { storedData } from '../../../lib/store/stored-data.ts';
import { weeklyCsv } from '../../support/deaths.ts';
import { takeMessages } from '../emulator/deploy.ts';
import { historyCsv } from './fixture.ts';
import { assembly, useStack } from './usual.ts';

const { outputs, functions } = assembly;
const FOLDER = 'uploads/registry/national/';

describe('faults', () => {
  const stack = useStack();
  const deadLetters = (stage) => takeMessages(stack.admin.sqs, outputs[`${stage}DeadLetters`].split('/').at(-1));
  const alerted = async () => (await stack.takeAlerts()).map(({ region }) => region).sort();
  const writeTo = (prefix) => (call) => call.operation === 'PutObject' && call.key.startsWith(prefix);

  it("S3's test event is dropped, and a strange message ends as a dead letter", async () => {
    const bodies = [JSON.stringify({ Service: 'Amazon S3', Event: 's3:TestEvent' }), 'hello'];
    for (const MessageBody of bodies)
      await stack.admin.sqs.send(new SendMessageCommand({ QueueUrl: outputs.EvaluateQueue, MessageBody }));
    await stack.drain();
    expect(await deadLetters('Evaluate')).toEqual(['hello']);
  });

  it('a key overwritten before its event is handled loses neither upload, whatever its name', async () => {
    const key = `${FOLDER}décès 1+1 %20 &.csv`;
    await stack.store.put(key, weeklyCsv(['A'], '2024-W01', '2024-W02'));
    await stack.store.put(key, weeklyCsv(['A'], '2024-W03', '2024-W03'));
    await stack.drain();
    expect((await storedData(stack.store, 'national'))[0].values).toHaveLength(3);
    expect(await stack.receiptOf(key)).toMatchObject({ status: 'accepted', etag: await stack.store.etag(key) });
  });

  it('409, 404, throttling and a failure of SNS delay an alert, which is then sent once', async () => {
    const faults = [
      { when: writeTo('ledgers/'), status: 409, code: 'ConditionalRequestConflict', times: 2 },
      { when: (call) => writeTo('records/')(call) && call.headers['if-match'], status: 404, code: 'NoSuchKey' },
      { when: writeTo('results/'), status: 503, code: 'SlowDown' },
      { when: ({ operation }) => operation === 'PublishBatch', status: 400, code: 'KMSDisabled', times: 2 },
    ].map(stack.server.inject);
    await stack.store.put(`${FOLDER}b.csv`, historyCsv(['B'], ['B']));
    await stack.drain();
    expect(faults.map(({ times }) => times)).toEqual([0, 0, 0, 0]);
    expect(await alerted()).toEqual(['B']);
  });

  it("one region's lasting fault holds up no other, is retried with growing waits, and is counted for the alarm", async () => {
    stack.lambdas.evaluate.log.length = 0;
    stack.server.calls.length = 0;
    stack.server.inject({ when: writeTo('results/national/D.json'), status: 400, code: 'Broken', times: 5 });
    await stack.store.put(`${FOLDER}cde.csv`, historyCsv(['C', 'D', 'E'], ['C', 'D', 'E']));
    await stack.drain();

    expect(await alerted()).toEqual(['C', 'E']);
    expect(await deadLetters('Evaluate')).toEqual([expect.stringContaining('ledgers/national/D.json')]);
    const waits = stack.server.calls.filter(
      ({ role, body }) => role === functions.evaluate.Role && body?.VisibilityTimeout,
    );
    expect(waits.map(({ body }) => body.VisibilityTimeout)).toEqual(RETRY_SECONDS);
    const lines = stack.lambdas.evaluate.log.map((line) => JSON.parse(line));
    expect(lines.filter(({ level, error }) => level === 'ERROR' && error.name === 'Broken')).toHaveLength(5);
    expect(lines.filter((line) => line.RepeatedFailures)).toHaveLength(4);
  });
});

describe('200 uploads at once', () => {
  const stack = useStack();

  it('are all accepted and published, though 20 of them compete for each region', async () => {
    const regions = [...'ABCDEFGHIJ'];
    const weeks = Array.from({ length: 20 }, (_, i) => `2024-W${10 + i}`);
    const uploads = regions.flatMap((region) =>
      weeks.map((week) => [`${FOLDER}${region}-${week}.csv`, weeklyCsv([region], week, week)]),
    );
    await Promise.all(uploads.map(([key, csv]) => stack.store.put(key, csv)));
    await stack.drain(3);

    for (const [key] of uploads)
      expect(await stack.receiptOf(key)).toMatchObject({ status: 'accepted', values: { new: 1 } });
    const sent = weeklyCsv(['A'], weeks[0], weeks.at(-1)).match(/\d+$/gm).map(Number);
    const stored = await storedData(stack.store, 'national');
    expect(stored.map(({ region, values }) => [region, [...values]])).toEqual(regions.map((region) => [region, sent]));
    const latest = JSON.parse(await stack.textOf('public/feeds/v1/datasets/national/latest.json'));
    expect(latest.regions.map(({ latest }) => latest.observed)).toEqual(regions.map(() => sent.at(-1)));
    expect(stack.lambdas.ingest.starts).toHaveLength(3);
  });
});
