import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { readConfigFile } from '../../../lib/adapters/config-file.ts';
import { packagePath } from '../../../lib/adapters/package-root.ts';
import { load } from '../../../lib/store/documents.ts';
import { receiptKey } from '../../../lib/store/keys.ts';
import { scratchFolder } from '../../support/cli.ts';
import { weeklyCsv } from '../../support/deaths.ts';
import { ACCOUNT, queueArn, synthesize } from '../emulator/assembly.ts';
import { deploy, takeMessages } from '../emulator/deploy.ts';
import { stopWarmInstances } from '../emulator/instances.ts';

/** Six ordinary years, ending in a week of excess in the regions named. */
export const historyCsv = (regions, inExcess = []) =>
  weeklyCsv(regions, '2018-W01', '2024-W10', (week, region) =>
    week === '2024-W10' && inExcess.includes(region) ? 2 : 1,
  );

const source = createServer((_, response) => response.end(historyCsv(['P'])));
await once(source.listen(0, '127.0.0.1').unref(), 'listening');

/** The functions go by the real clock, and would take the tests' years for old news. */
export const NEVER_OLD = { overdueAfterDays: 36_500 };

/** The shipped configuration, with its source moved to loopback, and one of each thing that an operator can add. */
export const config = {
  ...readConfigFile(packagePath('graunt.config.json')),
  datasets: {
    eurostat: NEVER_OLD,
    pulled: { source: { url: `http://127.0.0.1:${source.address().port}/deaths.csv` } },
    national: NEVER_OLD,
    provinces: { ...NEVER_OLD, parents: 'nuts' },
    secret: { private: true },
    pooled: { compare: ['vanella'] },
  },
  providers: {
    registry: { datasets: { eurostat: 'all', national: 'all' } },
    'registry-2': { principals: ['arn:aws:iam::111122223333:role/sender'], datasets: { national: ['N'] } },
  },
  subscriptions: [
    { to: queueArn('officers') },
    { to: queueArn('hungary'), regions: ['HU'] },
    { to: 'officer@example.org', datasets: ['national'] },
  ],
  aws: {
    stackName: 'Mortality',
    operators: ['operator@example.org'],
    domain: { name: 'deaths.example.org', certificateArn: `arn:aws:acm:us-east-1:${ACCOUNT}:certificate/1234` },
  },
};

export const assembly = await synthesize(config, scratchFolder());

export const providerRole = (name) =>
  assembly.ofType('AWS::IAM::Role').find(({ Description }) => Description === `Graunt: uploads by ${name}`).id;

afterAll(stopWarmInstances);

/** A fresh deployment for a suite, in which any call that a role's policy does not allow fails the test. */
export function useStack({ deployed = assembly, latencyMs = 0 } = {}) {
  const stack = {
    takeAlerts: async (queue = 'officers') =>
      (await takeMessages(stack.admin.sqs, queue)).map((body) => JSON.parse(body)),
    receiptOf: async (key) => (await load(stack.store, receiptKey(key)))?.content,
    textOf: async (key) => new TextDecoder().decode((await stack.store.get(key)).body),
  };
  beforeAll(async () => {
    Object.assign(stack, await deploy(deployed));
    stack.server.setLatency(latencyMs);
  });
  afterEach(() => expect(stack.server.denied.splice(0)).toEqual([]));
  afterAll(() => {
    for (const lambda of Object.values(stack.lambdas)) lambda.leaveWarm();
    return stack.close();
  });
  return stack;
}
