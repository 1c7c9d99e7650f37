/** A second stack, with the options that the first leaves off. */
import { afterEach, beforeAll, expect } from 'vitest';
import { METHODS } from '../../../lib/methods/registry.ts';
import { graunt, scratchFolder } from '../../support/cli.ts';
import { webhookServer } from '../../support/webhook.ts';
import { queueArn, synthesize } from '../emulator/assembly.ts';
import { NEVER_OLD, useDeployment } from './fixture.ts';

export const hooks = await webhookServer();
export const [OPERATOR, OFFICER] = ['operator@example.org', 'officer@example.org'];

export const SECRETS = {
  'graunt/slack': `${hooks.url}/slack/T0KEN`,
  '/graunt/teams': `${hooks.url}/teams`,
  '/graunt/operators': `${hooks.url}/operators`,
  'graunt/signing': 'correct horse battery staple',
};

export const METHOD_NAMES = METHODS.map(({ name }) => name);

const QUICK = { ...NEVER_OLD, method: 'gill' };

export const config = {
  datasets: {
    national: QUICK,
    hooked: QUICK,
    nested: { ...QUICK, parents: { '*': 'Whole' } },
    tokened: { ...QUICK, source: { url: { secret: 'graunt/source' } } },
    methods: { method: METHOD_NAMES[0], compare: METHOD_NAMES.slice(1) },
  },
  subscriptions: [
    { to: OFFICER },
    { to: OPERATOR, datasets: ['national'] },
    { to: 'province@example.org', datasets: ['nested'], regions: ['A'], severity: 'high', weeklySummary: true },
    { to: queueArn('officers') },
  ],
  webhooks: {
    slack: { format: 'slack', url: { secret: 'graunt/slack' }, datasets: ['hooked'] },
    teams: { format: 'teams', url: { parameter: '/graunt/teams' }, datasets: ['hooked'] },
    signed: {
      format: 'json',
      url: `${hooks.url}/signed`,
      signingKey: { secret: 'graunt/signing' },
      datasets: ['hooked'],
    },
    duty: { format: 'slack', url: { parameter: '/graunt/operators' }, for: 'operators' },
  },
  aws: {
    operators: [OPERATOR],
    maxMemoryMb: 1024,
    maxConcurrency: 3,
    tags: { team: 'surveillance' },
    monthlyBudgetUsd: 25,
    cloudFront: false,
    adopt: { uploads: 'old-uploads', data: 'old-data', site: 'old-site', logs: 'old-logs' },
  },
};

export const equipped = await synthesize(config, scratchFolder());

export const DAILY = JSON.parse(equipped.ofType('AWS::Events::Rule')[0].Targets[0].Input);

/** Deployed, with its secrets stored and its settings applied. */
export function useEquippedStack() {
  const stack = useDeployment(equipped, { latencyMs: 10 });
  stack.as = (role, ...args) => stack.during(graunt(args, stack.server.environment(role)));
  stack.operator = (...args) => stack.as(equipped.outputs.OperatorPolicy, ...args);
  stack.subjectsFor = async (address) => (await stack.server.mail.take(address)).subjects;
  beforeAll(async () => {
    hooks.forget();
    Object.assign(stack.server.account.secrets, SECRETS);
    await stack.lambdas.schedule.invoke({ pull: false });
    await stack.drain();
  });
  afterEach(() => {
    for (const { log } of Object.values(stack.lambdas)) expect(log.join()).not.toMatch(/T0KEN|battery/);
  });
  return stack;
}
