import { once } from 'node:events';
import { createServer } from 'node:http';
import { readConfigFile } from '../../../lib/adapters/config-file.ts';
import { packagePath } from '../../../lib/adapters/package-root.ts';
import { scratchFolder } from '../../support/cli.ts';
import { ACCOUNT, queueArn, synthesize } from '../emulator/assembly.ts';
import { historyCsv, NEVER_OLD, useDeployment } from './fixture.ts';

const source = createServer((_, response) => response.end(historyCsv(['P'])));
await once(source.listen(0, '127.0.0.1').unref(), 'listening');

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

export const useStack = (options) => useDeployment(assembly, options);
