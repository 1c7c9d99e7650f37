import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { obstaclesIn } from '../../../lib/adapters/aws/deployable.ts';
import { parseConfig } from '../../../lib/config/config.ts';
import { scratchFolder } from '../../support/cli.ts';
import { synthesize } from '../emulator/assembly.ts';
import { statementsOf } from '../emulator/iam.ts';
import { config, equipped } from './equipped.ts';

describe('the options', () => {
  const { ofType, functions, template } = equipped;

  it("pass cdk-nag and CloudFormation's validation", () => {
    expect(equipped.report.pluginReports).toEqual([]);
  });

  it('lower memory and concurrency for a new account', () => {
    expect(Math.max(...ofType('AWS::Lambda::Function').map(({ MemorySize = 128 }) => MemorySize))).toBe(1024);
    const concurrency = ofType('AWS::Lambda::EventSourceMapping').map(
      ({ ScalingConfig }) => ScalingConfig.MaximumConcurrency,
    );
    expect(Math.max(...concurrency)).toBe(3);
  });

  it('give the costs tags and a budget', () => {
    const tags = [
      { Key: 'graunt-stack', Value: 'Graunt' },
      { Key: 'team', Value: 'surveillance' },
    ];
    const billed = ['S3::Bucket', 'SQS::Queue', 'SNS::Topic', 'KMS::Key', 'CloudWatch::Alarm', 'Logs::LogGroup'];
    for (const { Tags } of [...billed.flatMap((type) => ofType(`AWS::${type}`)), ...Object.values(functions)]) {
      expect(Tags).toEqual(expect.arrayContaining(tags));
    }
    expect(ofType('AWS::Budgets::Budget')).toMatchObject([
      { Budget: { BudgetLimit: { Amount: 25 }, CostFilters: { TagKeyValue: ['user:graunt-stack$Graunt'] } } },
    ]);
  });

  it('show every stage and alarm on a dashboard', () => {
    const [{ DashboardBody }] = ofType('AWS::CloudWatch::Dashboard');
    const { widgets } = JSON.parse(DashboardBody);
    expect(widgets[0].properties.alarms).toHaveLength(ofType('AWS::CloudWatch::Alarm').length - 1);
    for (const [name, { id }] of Object.entries(functions))
      if (name !== 'schedule') expect(DashboardBody).toContain(id);
    expect(widgets.flatMap(({ properties }) => properties.metrics ?? []).length).toBeLessThanOrEqual(50);
  });

  it('keep secrets out of the template and the assets, and let each be read by one function', () => {
    const assets = Object.values(functions).flatMap(({ folder }) =>
      readdirSync(folder)
        .filter((file) => file.endsWith('.json'))
        .map((file) => readFileSync(join(folder, file), 'utf8')),
    );
    expect(JSON.stringify(template) + assets.join()).not.toMatch(/T0KEN|battery/);
    const readers = (secret) =>
      Object.keys(functions).filter((name) =>
        JSON.stringify(statementsOf(equipped, functions[name].Role)).includes(secret),
      );
    expect(['graunt/slack', 'graunt/teams', 'graunt/source'].map(readers)).toEqual([
      ['deliver'],
      ['deliver'],
      ['schedule'],
    ]);
  });

  it('adopt the buckets of an earlier stack, which no rollback may delete', () => {
    const buckets = ofType('AWS::S3::Bucket');
    expect(buckets.map(({ BucketName }) => BucketName).sort()).toEqual(Object.values(config.aws.adopt).sort());
    expect(new Set(buckets.map(({ DeletionPolicy }) => DeletionPolicy))).toEqual(new Set(['Retain']));
  });

  it('do without CloudFront', () => {
    expect(JSON.stringify(template)).not.toMatch(/cloudfront|SiteUrl/i);
  });

  it('are refused at synthesis where they could not work, all reasons at once', async () => {
    const addresses = Array.from({ length: 200 }, (_, i) => ({ to: `a${i}@example.org` }));
    const wrong = {
      subscriptions: [...addresses, addresses[0]],
      webhooks: {
        a: { format: 'slack', url: 'https://example.org/T0KEN' },
        b: { format: 'teams', url: { env: 'HOOK' } },
      },
    };
    await expect(synthesize(wrong, scratchFolder())).rejects.toThrow(
      /201 subscriptions.*takes 200.*subscribed twice.*environment variable HOOK.*webhook a.*Secrets Manager/s,
    );
    expect(obstaclesIn(parseConfig({ subscriptions: addresses }))).toEqual([]);
  });
});
