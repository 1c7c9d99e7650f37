import { CreateQueueCommand } from '@aws-sdk/client-sqs';
import { describe, expect, it } from 'vitest';
import { graunt, scratchFile } from '../../support/cli.ts';
import { weeklyCsv } from '../../support/deaths.ts';
import { queueArn } from '../emulator/assembly.ts';
import { historyCsv } from './fixture.ts';
import { assembly, providerRole, useStack } from './usual.ts';

const { UploadsBucket, OperatorPolicy } = assembly.outputs;

describe('commands on a deployed stack', () => {
  const stack = useStack();
  const as = (role, args) => stack.during(graunt(args, stack.server.environment(role)));
  const operator = (...args) => as(OperatorPolicy, [...args, '--config', assembly.configFile]);
  const provider = (name, ...args) =>
    as(providerRole(name), ['upload', ...args, '--dataset', 'national', '--provider', name, '--bucket', UploadsBucket]);
  const succeeds = (pattern) => ({ status: 0, stdout: expect.stringMatching(pattern) });
  const fails = (pattern, status = 1) => ({ status, stderr: expect.stringMatching(pattern) });
  const exported = async () => (await operator('export', '--dataset', 'national')).stdout;

  it("upload needs only the provider's role, and answers the same file twice with two receipts", async () => {
    const file = scratchFile('deaths 2024.csv', historyCsv(['N']));
    const { status, stdout } = await provider('registry', file, file);
    expect(stdout).toMatch(/^deaths 2024.csv: accepted .*\n {2}323 new.*\ndeaths 2024.csv: accepted .*\n {2}0 new/);
    expect(status).toBe(0);
  });

  it('upload exits with 1 for a bad file or a foreign region, and the operators hear of both', async () => {
    const bad = scratchFile('bad.csv', 'region,period,deaths\nN,2024-W11,many\n');
    const foreign = scratchFile('foreign.csv', 'region,period,deaths\nS,2024-W11,10\n');
    expect(await provider('registry-2', bad, foreign)).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/bad.csv: refused.*line 2.*foreign.csv: refused.*may not change "S"/s),
    });
    const notices = (await stack.takeNotices()).map(({ Message }) => Message);
    expect(notices.sort().join()).toMatch(/bad.csv: refused.*foreign.csv: refused/s);
  });

  it("upload explains a refusal by the provider's policy", async () => {
    const args = [
      'upload',
      scratchFile('a.csv', ''),
      '--dataset',
      'secret',
      '--provider',
      'registry',
      '--bucket',
      UploadsBucket,
    ];
    expect(await as(providerRole('registry'), args)).toMatchObject(
      fails(/cannot upload .* check --provider, --dataset/),
    );
    expect(stack.server.denied.splice(0)).toMatchObject([{ action: 's3:PutObject' }]);
  });

  it('upload gives up when no receipt comes, and says that the file was sent', async () => {
    const file = scratchFile('late.csv', weeklyCsv(['N'], '2024-W11', '2024-W11'));
    const args = ['upload', file, '--dataset', 'national', '--stack', 'Mortality', '--wait', '0.1'];
    expect(await graunt(args, stack.server.environment(OperatorPolicy))).toMatchObject(
      fails(/was sent, but has no receipt/),
    );
  });

  it('a link lets someone without credentials upload and read the receipt', async () => {
    const { stdout } = await operator('link', '--provider', 'registry', '--dataset', 'national', '--days', '1');
    const [upload, receipt] = [...stdout.matchAll(/curl .*'(.*)'/g)].map(([, url]) => url);
    expect(upload).toMatch(/X-Amz-Expires=86400/);
    expect(upload).not.toMatch(/checksum/i);
    const file = scratchFile('week.csv', weeklyCsv(['N'], '2024-W12', '2024-W12'));
    expect(await as('', ['upload', file, '--link', upload, '--receipt', receipt])).toMatchObject(
      succeeds(/accepted.*1 new/s),
    );
  });

  it('a held upload shows in status, changes nothing until approve, and is undone by revert', async () => {
    const before = await exported();
    const doubled = scratchFile(
      'doubled.csv',
      weeklyCsv(['N'], '2020-W01', '2020-W02', () => 2),
    );
    const held = await provider('registry', doubled);
    expect(held.status).toBe(1);
    const [, id] = /held \(upload (\S+)\)/.exec(held.stdout);
    expect(await operator('status')).toMatchObject(succeeds(new RegExp(`${id} +held.*ingest +0 +0`, 's')));

    expect(await operator('approve', id)).toMatchObject(succeeds(/accepted/));
    expect(await exported()).not.toBe(before);
    expect(await operator('revert', id)).toMatchObject(succeeds(/reverted/));
    expect(await exported()).toBe(before);
  });

  it('rebuild restores a lost ledger and its feeds, and sends nothing', async () => {
    const feeds = await stack.store.list('public/');
    await stack.takeAlerts();
    for (const key of ['ledgers/national/N.json', ...feeds.map(({ key }) => key)]) await stack.store.delete(key);
    expect(await operator('rebuild')).toMatchObject(succeeds(/Rebuilding national/));
    expect(await stack.store.list('public/')).toEqual(feeds);
    expect(await stack.takeAlerts()).toEqual([]);
  });

  it('redrive sends a dead letter through again', async () => {
    const fault = stack.server.inject({
      when: ({ operation }) => operation === 'PublishBatch',
      status: 400,
      code: 'KMSDisabled',
      times: 99,
    });
    await stack.store.put('uploads/operator/national/e.csv', historyCsv(['E'], ['E']));
    await stack.drain();
    fault.times = 0;
    expect(await stack.takeAlerts()).toEqual([]);
    expect(await operator('redrive')).toMatchObject(succeeds(/^publish: 1 dead letter is/));
    expect(await stack.takeAlerts()).toMatchObject([{ region: 'E', kind: 'opened' }]);
  });

  it('subscribe sets, changes and removes a filter, and test-alert proves the path', async () => {
    await stack.admin.sqs.send(new CreateQueueCommand({ QueueName: 'newcomer' }));
    const subscribe = (...args) => operator('subscribe', queueArn('newcomer'), ...args);
    const reached = async () => {
      expect(await operator('test-alert', '--dataset', 'national', '--region', 'N')).toMatchObject(succeeds(/^Sent/));
      return stack.takeAlerts('newcomer');
    };
    expect(await subscribe('--region', 'North')).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/no data for "North"/),
    });
    expect(await reached()).toEqual([]);
    expect(await subscribe('--region', 'N', '--region', 'E', '--dataset', 'national')).toMatchObject({
      ...succeeds(/^Changed/),
      stderr: '',
    });
    expect(await reached()).toMatchObject([{ region: 'N', subject: expect.stringMatching(/test/i) }]);
    expect(await subscribe('--remove')).toMatchObject(succeeds(/^Unsubscribed/));
    expect(await subscribe('--remove')).toMatchObject(fails(/no confirmed subscription/));
  });

  it('a wrong stack, address or assignment gets a clear error', async () => {
    expect(await as('admin', ['redrive'])).toMatchObject(
      fails(/cannot find the stack "Graunt": there is none in us-east-1/),
    );
    expect(await operator('subscribe', 'http://example.org')).toMatchObject(fails(/expected an email address/, 2));
    expect(await operator('link', '--provider', 'registry', '--dataset', 'secret')).toMatchObject(
      fails(/does not assign/),
    );
  });
});
