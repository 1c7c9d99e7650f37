import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { load } from '../../../lib/store/documents.ts';
import { receiptKey } from '../../../lib/store/keys.ts';
import { weeklyCsv } from '../../support/deaths.ts';
import { deploy, takeMessages } from '../emulator/deploy.ts';

/** Six ordinary years, ending in a week of excess in the regions named. */
export const historyCsv = (regions, inExcess = []) =>
  weeklyCsv(regions, '2018-W01', '2024-W10', (week, region) =>
    week === '2024-W10' && inExcess.includes(region) ? 2 : 1,
  );

/** The functions go by the real clock, and would take the tests' years for old news. */
export const NEVER_OLD = { overdueAfterDays: 36_500 };

/** A fresh deployment for a suite, in which any call that a role's policy does not allow fails the test. */
export function useDeployment(assembly, { latencyMs = 0 } = {}) {
  const stack = {
    takeAlerts: async (queue = 'officers') =>
      (await takeMessages(stack.admin.sqs, queue)).map((body) => JSON.parse(body)),
    receiptOf: async (key) => (await load(stack.store, receiptKey(key)))?.content,
    textOf: async (key) => new TextDecoder().decode((await stack.store.get(key)).body),
  };
  beforeAll(async () => {
    Object.assign(stack, await deploy(assembly));
    stack.server.setLatency(latencyMs);
  });
  afterEach(() => expect(stack.server.denied.splice(0)).toEqual([]));
  afterAll(() => {
    for (const lambda of Object.values(stack.lambdas)) lambda.leaveWarm();
    return stack.close();
  });
  return stack;
}
