import { Readable } from 'node:stream';
import { PublishCommand } from '@aws-sdk/client-sns';
import { PurgeQueueCommand } from '@aws-sdk/client-sqs';
import { describe, expect, it } from 'vitest';
import { s3Store } from '../../../lib/adapters/aws/s3-store.ts';
import { isAllowed } from '../emulator/iam.ts';
import { assembly, providerRole, useStack } from './usual.ts';

const { UploadsBucket: uploads, DataBucket: data, SiteBucket: site, AlertsTopic, IngestQueue } = assembly.outputs;
const roleOf = (name) => assembly.functions[name]?.Role ?? providerRole(name);

describe('permissions', () => {
  const stack = useStack();

  async function outcome(name, work) {
    const clients = stack.server.clients(roleOf(name));
    try {
      await work({ ...clients, store: s3Store(clients.s3, { uploads, data, site }) });
      return 'allowed';
    } catch (error) {
      return error.name === 'AccessDenied' && stack.server.denied.splice(0).length === 1 ? 'refused' : error;
    }
  }

  it.each([
    ['registry', 'put', 'uploads/registry/national/deaths.csv', 'allowed'],
    ['registry', 'get', 'receipts/registry/national/deaths.csv.json', 'allowed'],
    ['registry', 'list', 'receipts/registry/national/', 'allowed'],
    ['registry', 'put', 'uploads/registry/secret/deaths.csv', 'refused'],
    ['registry', 'put', 'uploads/registry/national-2/deaths.csv', 'refused'],
    ['registry', 'put', 'uploads/registry-2/national/deaths.csv', 'refused'],
    ['registry', 'put', 'uploads/operator/national/deaths.csv', 'refused'],
    ['registry', 'get', 'uploads/registry/national/deaths.csv', 'refused'],
    ['registry', 'delete', 'uploads/registry/national/deaths.csv', 'refused'],
    ['registry', 'put', 'receipts/registry/national/deaths.csv.json', 'refused'],
    ['registry', 'get', 'receipts/registry-2/national/deaths.csv.json', 'refused'],
    ['registry', 'list', 'receipts/registry', 'refused'],
    ['registry', 'list', 'uploads/', 'refused'],
    ['registry', 'put', 'requests/national/approve.json', 'refused'],
    ['registry', 'get', 'ledgers/national/N.json', 'refused'],
    ['registry', 'put', 'public/index.html', 'refused'],
    ['registry-2', 'put', 'uploads/registry-2/eurostat/deaths.csv', 'refused'],
    ['ingest', 'put', 'uploads/registry/national/deaths.csv', 'refused'],
    ['ingest', 'put', 'public/feeds/v1/index.json', 'refused'],
    ['evaluate', 'put', 'ledgers/national/N.json', 'refused'],
    ['pool', 'put', 'results/national/N.json', 'refused'],
    ['publish', 'get', 'uploads/registry/national/deaths.csv', 'refused'],
    ['publish', 'put', 'public/index.html', 'refused'],
    ['publish', 'delete', 'journals/national/N.json', 'refused'],
    ['render', 'put', 'public/index.html', 'refused'],
    ['render', 'put', 'journals/national/N.json', 'refused'],
    ['render', 'delete', 'public/feeds/v1/old.json', 'allowed'],
    ['ingest', 'put', 'outbox/text/0.json', 'refused'],
    ['deliver', 'get', 'ledgers/national/N.json', 'refused'],
    ['schedule', 'put', 'uploads/registry/national/deaths.csv', 'refused'],
  ])('%s: %s %s is %s', async (name, method, key, expected) => {
    await stack.store.put(key, 'x');
    expect(await outcome(name, ({ store }) => (method === 'put' ? store.put(key, 'x') : store[method](key)))).toBe(
      expected,
    );
  });

  it('lets render write a long feed in parts', async () => {
    const write = ({ store }) => store.put('public/feeds/v1/long.json', Readable.from(['x'.repeat(6e6)]));
    expect([await outcome('render', write), await outcome('evaluate', write)]).toEqual(['allowed', 'refused']);
  });

  it('lets only the functions that need to send alerts, and no function empty a queue', async () => {
    const send = ({ sns }) => sns.send(new PublishCommand({ TopicArn: AlertsTopic, Message: 'x' }));
    for (const name of [...Object.keys(assembly.functions), 'registry']) {
      expect(await outcome(name, send)).toBe(['publish', 'deliver', 'schedule'].includes(name) ? 'allowed' : 'refused');
    }
    expect(await outcome('ingest', ({ sqs }) => sqs.send(new PurgeQueueCommand({ QueueUrl: IngestQueue })))).toBe(
      'refused',
    );
  });

  it('are checked as S3 checks them: a missing key needs the right to list, and If-Match the right to read', async () => {
    expect(await outcome('registry', ({ store }) => store.get('receipts/registry/none.json'))).toBe('refused');
    expect(await outcome('evaluate', ({ store }) => store.put('pool-requests/a', 'x', { ifMatch: 'x' }))).toBe(
      'refused',
    );
  });

  it('are not guessed at where the checker does not know a condition', () => {
    const statement = { Effect: 'Allow', Action: '*', Resource: '*', Condition: { IpAddress: {} } };
    expect(() => isAllowed([statement], { action: 's3:GetObject', resource: 'x' })).toThrow(/IpAddress/);
  });

  it("trust a provider's named principals, or else the stack's own account", () => {
    const trusted = (name) =>
      assembly.ofType('AWS::IAM::Role').find(({ id }) => id === providerRole(name)).AssumeRolePolicyDocument.Statement;
    expect(trusted('registry-2')).toMatchObject([{ Principal: { AWS: 'arn:aws:iam::111122223333:role/sender' } }]);
    expect(trusted('registry')).toMatchObject([{ Principal: { AWS: 'arn:aws:iam::000000000000:root' } }]);
  });
});
