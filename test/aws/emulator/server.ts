/** fauxqs on loopback, with what it lacks: IAM, versions of uploads, email, other services, latency and faults. */
import { createHash } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { SNSClient } from '@aws-sdk/client-sns';
import { SQSClient } from '@aws-sdk/client-sqs';
import { buildApp } from 'fauxqs';
import { s3Client } from '../../../lib/adapters/aws/clients.ts';
import { accountServices } from './account.ts';
import { REGION } from './assembly.ts';
import { callOf, isAllowed, needsOf, signerOf, statementsOf } from './iam.ts';
import { mailService } from './mail.ts';
import { refuse, xml } from './replies.ts';

/** The test's own hand, which no policy binds. */
export const ADMIN = 'admin';

/** The ports of closed servers. They are used again, since a warm function knows only its first. */
const vacated = [];

/** Without an assembly, nothing is checked. */
export async function startServer(assembly) {
  const app = buildApp({ logger: false, ordering: { seed: 1662 } });
  const [calls, denied, faults] = [[], [], []];
  const versions = new Map();
  const policies = new Map();
  const account = accountServices(assembly);
  const mail = mailService(() => server.clients().sqs);
  let latencyOf = () => 0;

  function permits(call, needs) {
    if (call.role === ADMIN) return true;
    const statements =
      policies.get(call.role) ?? policies.set(call.role, statementsOf(assembly, call.role)).get(call.role);
    const lacking = needs().find((need) => !isAllowed(statements, need));
    if (lacking) denied.push({ role: call.role, ...lacking });
    return !lacking;
  }

  app.addHook('preHandler', async (request, reply) => {
    const call = { role: signerOf(request), ...callOf(request) };
    request.call = call;
    const latency = call.role === ADMIN ? 0 : latencyOf(call);
    if (latency) await setTimeout(latency);
    calls.push(Object.assign(call, { at: Date.now() }));
    if (!permits(call, () => needsOf(call, assembly))) return refuse(call, reply, 403, 'AccessDenied');
    const fault = faults.find(({ times, when }) => times > 0 && when(call));
    if (fault) {
      fault.times--;
      if (fault.status) return refuse(call, reply, fault.status, fault.code);
      fault.tamper(call);
    }
    if (!['s3', 'sqs', 'sns'].includes(call.service)) return account.answer(call, reply);
    await mail.onRequest(call);
    if (!call.key?.startsWith('uploads/')) return;
    // An upload's version id is its etag, which the event carries.
    if (call.operation === 'PutObject')
      versions.set(
        createHash('md5')
          .update(request.body ?? '')
          .digest('hex'),
        request.body ?? '',
      );
    const { versionId } = call.query;
    if (versionId && !versions.has(versionId)) return refuse(call, reply, 404, 'NoSuchVersion');
    if (versionId) return reply.header('etag', `"${versionId}"`).send(versions.get(versionId));
  });

  // S3 tells that a key is missing only to those who may list the bucket.
  app.addHook('onSend', async ({ call }, reply, payload) => {
    if (call?.service === 'sns') return mail.onReply(call, payload);
    if (call?.service === 's3') call.bytesRead = payload?.length;
    if (call?.service !== 's3' || reply.statusCode !== 404) return payload;
    if (permits(call, () => [{ action: 's3:ListBucket', resource: `arn:aws:s3:::${call.bucket}` }])) return payload;
    reply.code(403);
    return xml('Error', xml('Code', 'AccessDenied'));
  });

  const listenOn = (port = 0) => app.listen({ host: '127.0.0.1', port });
  const endpoint = await listenOn(vacated.pop()).catch(() => listenOn());
  const server = {
    endpoint,
    account: account.state,
    mail,
    calls,
    denied,
    /** Answers the next `times` calls that match with `status` and `code`, or lets `tamper` change them. */
    inject: (fault) => faults[faults.push({ times: 1, ...fault }) - 1],
    /** Delays each call but the test's own by that many milliseconds, or by a function of the call. */
    setLatency(ms) {
      latencyOf = typeof ms === 'function' ? ms : () => ms;
    },
    /** For a process that acts as the role. */
    environment: (role) => ({
      AWS_ENDPOINT_URL: endpoint,
      AWS_REGION: REGION,
      AWS_ACCESS_KEY_ID: role,
      AWS_SECRET_ACCESS_KEY: 'test',
      AWS_EC2_METADATA_DISABLED: 'true',
    }),
    clients(role = ADMIN) {
      const options = { endpoint, region: REGION, credentials: { accessKeyId: role, secretAccessKey: 'test' } };
      return {
        s3: s3Client(REGION, { ...options, forcePathStyle: true }),
        sqs: new SQSClient({ ...options, useQueueUrlAsEndpoint: false }),
        sns: new SNSClient(options),
      };
    },
    async close() {
      await app.close();
      vacated.push(Number(new URL(endpoint).port));
    },
  };
  return server;
}
