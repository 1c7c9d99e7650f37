import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { PutObjectCommand } from '@aws-sdk/client-s3';
import { describe, expect, it } from 'vitest';
import { digest } from '../../../lib/series/slug.ts';
import { graunt, scratchFile, scratchFolder } from '../../support/cli.ts';
import { lacksShared, shared } from '../../support/needs.ts';
import { alertsIn } from '../../support/store.ts';
import { historyCsv } from './fixture.ts';
import { assembly, config, providerRole, useStack } from './usual.ts';

function eurostatUpTo(week) {
  const rows = readFileSync(shared('data/eurostat/estat_demo_r_mwk_ts.tsv'), 'utf8').trimEnd().split(/\r?\n/);
  const columns = rows[0].split('\t').findIndex((name) => name.trim() === week) + 1;
  return rows.map((row) => `${row.split('\t', columns).join('\t')}\n`).join('');
}

describe.skipIf(lacksShared())("Eurostat's file, cut at 2020-W14", () => {
  const stack = useStack();
  const key = 'uploads/registry/eurostat/estat_demo_r_mwk_ts.tsv';
  let alerts = [];

  it('alerts for Spain and not for Hungary, within the policies of the roles', async () => {
    const { s3 } = stack.server.clients(providerRole('registry'));
    await s3.send(
      new PutObjectCommand({ Bucket: assembly.outputs.UploadsBucket, Key: key, Body: eurostatUpTo('2020-W14') }),
    );
    await stack.drain();

    expect(await stack.receiptOf(key)).toMatchObject({ status: 'accepted' });
    alerts = await stack.takeAlerts();
    expect(alerts).toContainEqual(expect.objectContaining({ kind: 'opened', region: 'ES', period: '2020-W14' }));
    expect(alerts.map(({ region }) => region)).not.toContain('HU');
    expect(await stack.takeAlerts('hungary')).toEqual([]);
    const callers = new Set(stack.server.calls.filter(({ service }) => service === 's3').map(({ role }) => role));
    for (const name of ['ingest', 'evaluate', 'publish']) expect(callers).toContain(assembly.functions[name].Role);
  });

  it('gives the same feeds and alerts as a local run', async () => {
    const store = scratchFolder();
    const file = scratchFile('estat_demo_r_mwk_ts.tsv', eurostatUpTo('2020-W14'));
    const configFile = scratchFile('config.json', JSON.stringify({ ...config, siteUrl: assembly.outputs.SiteUrl }));
    const { receivedAt } = await stack.receiptOf(key);
    const run = await graunt([
      'run',
      file,
      '--store',
      store,
      '--config',
      configFile,
      '--dataset',
      'eurostat',
      '--now',
      receivedAt,
    ]);
    expect(run.status, run.stderr).toBe(0);

    const local = readdirSync(join(store, 'public/feeds'), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => [
        relative(store, join(parentPath, name)),
        digest(readFileSync(join(parentPath, name))),
      ]);
    const deployed = {};
    for (const { key } of await stack.store.list('public/')) deployed[key] = digest((await stack.store.get(key)).body);
    expect(local.length).toBeGreaterThan(100);
    expect(deployed).toEqual(Object.fromEntries(local));
    expect(new Set(alerts)).toEqual(new Set(alertsIn(store)));
  });
});

describe('a new deployment', () => {
  const stack = useStack();
  const listed = async () =>
    JSON.parse(await stack.textOf('public/feeds/v1/index.json')).datasets.map(({ dataset }) => dataset);
  const [apply, firstPull] = assembly
    .ofType('Custom::AWS')
    .map(({ Create }) => JSON.parse(JSON.parse(Create).parameters.Payload));

  it('has an empty index at once, and its source after the first pull', async () => {
    await stack.lambdas.schedule.invoke(apply);
    await stack.drain();
    expect(await listed()).toEqual([]);
    await stack.lambdas.schedule.invoke(firstPull);
    await stack.drain();
    expect(await listed()).toEqual(['pulled']);
  });

  it('reports overdue data once, however many days pass', async () => {
    const [{ Targets }] = assembly.ofType('AWS::Events::Rule');
    for (const _ of ['today', 'tomorrow']) await stack.lambdas.schedule.invoke(JSON.parse(Targets[0].Input));
    await stack.drain();
    expect((await stack.takeNotices()).map(({ Subject }) => Subject)).toEqual(['Overdue: pulled']);
    expect(await stack.store.list('uploads/')).toHaveLength(1);
  });

  it('keeps a private dataset out of the site bucket, and takes off what was there', async () => {
    await stack.store.put('public/feeds/v1/datasets/secret/index.json', 'from when it was public');
    await stack.store.put('uploads/operator/secret/deaths.csv', historyCsv(['S']));
    await stack.drain();
    expect(await stack.store.list('private/feeds/v1/datasets/secret/')).not.toEqual([]);
    expect(await stack.store.list('public/feeds/v1/datasets/secret/')).toEqual([]);
    expect(await listed()).toEqual(['pulled']);
  });

  it('runs a pooled method once for all regions', async () => {
    await stack.store.put('uploads/operator/pooled/deaths.csv', historyCsv(['A', 'B']));
    await stack.drain();
    expect(stack.lambdas.pool.runs).toHaveLength(1);
    const { evaluation } = JSON.parse(await stack.textOf('results/pooled/B.json'));
    expect(evaluation.compared).toMatchObject([{ method: 'vanella' }]);
  });

  it('logs in JSON, with metrics under the name that the alarms watch', () => {
    const lines = stack.lambdas.evaluate.log.map((line) => JSON.parse(line));
    expect(lines).toContainEqual(expect.objectContaining({ level: 'INFO', keys: ['ledgers/secret/S.json'] }));
    const { service, _aws } = lines.find((line) => line.Events);
    const metrics = assembly.ofType('AWS::CloudWatch::Alarm').flatMap(({ Metrics = [] }) => Metrics);
    expect(metrics.map(({ MetricStat }) => MetricStat?.Metric)).toContainEqual({
      Namespace: _aws.CloudWatchMetrics[0].Namespace,
      MetricName: 'RepeatedFailures',
      Dimensions: [{ Name: 'service', Value: service }],
    });
  });
});
