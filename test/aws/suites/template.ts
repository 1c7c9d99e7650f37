import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { RETRY_SECONDS, STAGES } from '../../../lib/adapters/aws/layout.ts';
import { SITE_HEADERS } from '../../../lib/dashboard/headers.ts';
import { assembly, config } from './usual.ts';

const { ofType, outputs, functions } = assembly;

/** The logical ids that must exist before a resource is made. */
function prerequisitesOf(id, path = [], found = new Set()) {
  if (path.includes(id)) throw new Error(`circular dependency: ${[...path, id].join(' → ')}`);
  const { Properties, DependsOn = [] } = assembly.template.Resources[id];
  const references = [...JSON.stringify(Properties).matchAll(/"(?:Ref":|Fn::GetAtt":\[)"(\w+)"/g)].map(
    ([, name]) => name,
  );
  for (const each of [...DependsOn, ...references]) {
    if (!found.has(each)) prerequisitesOf(each, [...path, id], found).add(each);
  }
  return found;
}

describe('the template', () => {
  it("passes cdk-nag and CloudFormation's validation", () => {
    expect(assembly.report.pluginReports).toEqual([]);
  });

  it('has private, versioned, encrypted buckets that outlive the stack', () => {
    const buckets = ofType('AWS::S3::Bucket');
    expect(buckets).toHaveLength(4);
    for (const bucket of buckets) {
      expect(bucket).toMatchObject({
        DeletionPolicy: 'RetainExceptOnCreate',
        UpdateReplacePolicy: 'Retain',
        VersioningConfiguration: { Status: 'Enabled' },
        BucketEncryption: expect.anything(),
      });
      expect(Object.values(bucket.PublicAccessBlockConfiguration)).toEqual([true, true, true, true]);
    }
  });

  it('expires no version of what cannot be rebuilt, and no current object but the mere triggers', () => {
    const rules = ofType('AWS::S3::Bucket')
      .filter(({ LoggingConfiguration }) => LoggingConfiguration)
      .flatMap(({ LifecycleConfiguration }) => LifecycleConfiguration.Rules);
    const expiring = rules.filter((rule) => rule.NoncurrentVersionExpiration).map(({ Prefix = '' }) => Prefix);
    for (const kept of ['uploads/', 'requests/', 'records/', 'journals/']) {
      expect(expiring.filter((prefix) => kept.startsWith(prefix))).toEqual([]);
    }
    expect(expiring).toEqual(expect.arrayContaining(['ledgers/', 'results/', 'public/']));
    const shortLived = rules.filter((rule) => rule.ExpirationInDays).map(({ Prefix }) => Prefix);
    expect(shortLived).toEqual([
      'refresh/',
      'pool-requests/',
      'sum-requests/',
      'render-requests/',
      'overview-requests/',
      'outbox/',
    ]);
  });

  it('gives each stage a patient queue and a watched dead-letter queue', () => {
    const mappings = ofType('AWS::Lambda::EventSourceMapping');
    expect(mappings).toHaveLength(STAGES.length);
    for (const { EventSourceArn, FunctionName } of mappings) {
      const { VisibilityTimeout, RedrivePolicy } = ofType('AWS::SQS::Queue').find(({ id }) =>
        EventSourceArn.endsWith(id),
      );
      const { Timeout } = Object.values(functions).find(({ id }) => id === FunctionName);
      expect(VisibilityTimeout).toBeGreaterThanOrEqual(6 * Timeout);
      expect(RETRY_SECONDS.slice(0, RedrivePolicy.maxReceiveCount - 1).reduce((a, b) => a + b)).toBeGreaterThan(
        Timeout,
      );
      const watches = ({ Metrics }) =>
        Metrics?.some(({ MetricStat }) =>
          RedrivePolicy.deadLetterTargetArn.endsWith(MetricStat?.Metric.Dimensions[0].Value),
        );
      expect(ofType('AWS::CloudWatch::Alarm').filter(watches)).toHaveLength(1);
    }
  });

  it("keeps the functions within a new account's limits, and addresses out of their configuration", () => {
    expect(Object.keys(functions)).toEqual([...STAGES, 'schedule']);
    for (const each of Object.values(functions)) {
      expect(each).toMatchObject({ Runtime: 'nodejs24.x', Architectures: ['arm64'] });
      expect(each.MemorySize).toBeLessThanOrEqual(3008);
      expect(each.ReservedConcurrentExecutions).toBeUndefined();
      expect(each.Environment.Variables.TimeoutSeconds).toBe(`${each.Timeout}`);
      const { title, datasets, providers } = config;
      expect(JSON.parse(readFileSync(join(each.folder, 'graunt.config.json'), 'utf8'))).toEqual({
        title,
        datasets,
        providers,
      });
    }
  });

  it('sends every alarm to the operations topic, and lets CloudWatch use both it and its key', () => {
    const topic = outputs.OperationsTopic;
    expect(new Set(ofType('AWS::CloudWatch::Alarm').map(({ AlarmActions }) => `${AlarmActions}`))).toEqual(
      new Set([topic]),
    );
    const forCloudWatch = ({ Statement }) =>
      Statement.filter(
        ({ Effect, Principal }) => Effect === 'Allow' && Principal.Service === 'cloudwatch.amazonaws.com',
      );
    const { PolicyDocument } = ofType('AWS::SNS::TopicPolicy').find(({ Topics }) => Topics.includes(topic));
    expect(forCloudWatch(PolicyDocument)).toMatchObject([{ Action: 'sns:Publish', Resource: topic }]);
    expect(forCloudWatch(ofType('AWS::KMS::Key')[0].KeyPolicy)).toMatchObject([
      { Action: ['kms:Decrypt', 'kms:GenerateDataKey*'] },
    ]);
  });

  it('subscribes the operators, and officers with their filters', () => {
    expect(ofType('AWS::SNS::Subscription').filter(({ Protocol }) => Protocol === 'email')).toMatchObject([
      { Endpoint: 'operator@example.org', TopicArn: outputs.OperationsTopic },
      {
        Endpoint: 'officer@example.org',
        TopicArn: outputs.AlertsTopic,
        FilterPolicy: { format: ['text'], dataset: ['national'] },
      },
    ]);
  });

  it('lets CloudFront read the site bucket and no other', () => {
    const readable = ofType('AWS::S3::BucketPolicy').filter(({ PolicyDocument }) =>
      PolicyDocument.Statement.some(
        ({ Effect, Principal }) => Effect === 'Allow' && Principal.Service !== 'logging.s3.amazonaws.com',
      ),
    );
    expect(readable.map(({ Bucket }) => Bucket)).toEqual([outputs.SiteBucket]);
    const [{ DistributionConfig }] = ofType('AWS::CloudFront::Distribution');
    expect(DistributionConfig).toMatchObject({
      Origins: [{ OriginPath: '/public' }],
      DefaultCacheBehavior: { Compress: true },
    });
  });

  it("serves the site with CORS and all of the dashboard's headers, under a name of this stack's own", () => {
    const [{ ResponseHeadersPolicyConfig: policy }] = ofType('AWS::CloudFront::ResponseHeadersPolicy');
    const { ContentSecurityPolicy, ContentTypeOptions, FrameOptions, ReferrerPolicy } = policy.SecurityHeadersConfig;
    expect({
      'Content-Security-Policy': ContentSecurityPolicy.ContentSecurityPolicy,
      'X-Content-Type-Options': ContentTypeOptions && 'nosniff',
      'X-Frame-Options': FrameOptions.FrameOption,
      'Referrer-Policy': ReferrerPolicy.ReferrerPolicy,
    }).toEqual(SITE_HEADERS);
    expect(policy.CorsConfig.AccessControlAllowOrigins.Items).toEqual(['*']);
    expect(policy.Name).toMatch(/^Mortality.*us-east-1$/);
  });

  it('deploys the dashboard without pruning the feeds', () => {
    expect(ofType('Custom::CDKBucketDeployment')).toMatchObject([
      { DestinationBucketKeyPrefix: 'public/assets/', Prune: false },
      { DestinationBucketKeyPrefix: 'public/', Prune: false },
    ]);
  });

  it('applies the settings once every function and trigger is in place, then starts a pull without waiting', () => {
    const [apply, pull] = ofType('Custom::AWS');
    expect([apply, pull].map(({ Update }) => JSON.parse(Update).parameters)).toEqual([
      { FunctionName: functions.schedule.id, InvocationType: 'RequestResponse', Payload: '{"pull":false}' },
      { FunctionName: functions.schedule.id, InvocationType: 'Event', Payload: '{"pull":true}' },
    ]);
    const needed = [...Object.values(functions), ...ofType('Custom::S3BucketNotifications'), apply];
    expect([...prerequisitesOf(pull.id)]).toEqual(expect.arrayContaining(needed.map(({ id }) => id)));
    expect([...prerequisitesOf(apply.id)]).toEqual(expect.arrayContaining(needed.slice(0, -1).map(({ id }) => id)));
  });
});
