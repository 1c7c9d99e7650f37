import { describe, expect, it } from 'vitest';
import { statementsOf } from '../emulator/iam.ts';
import released from './released.json' with { type: 'json' };
import { assembly } from './usual.ts';

describe('an upgrade from release 0.1.0', () => {
  /** A change to any of these makes CloudFormation replace the resource. */
  const REPLACING = [
    'BucketName',
    'TopicName',
    'FifoTopic',
    'QueueName',
    'FifoQueue',
    'Endpoint',
    'Protocol',
    'RoleName',
    'ManagedPolicyName',
    'KeySpec',
    'MultiRegion',
  ];

  it.each(Object.entries(released))('keeps each %s', (type, resources) => {
    const now = assembly
      .ofType(type)
      .map((each) => [each.id, Object.fromEntries(Object.entries(each).filter(([key]) => REPLACING.includes(key)))]);
    expect(now).toEqual(expect.arrayContaining(Object.entries(resources)));
  });

  it("leaves a program's filter as it was", () => {
    const programs = assembly.ofType('AWS::SNS::Subscription').filter(({ Protocol }) => Protocol === 'sqs');
    expect(programs.map(({ FilterPolicy }) => FilterPolicy)).toEqual([
      { format: ['json'] },
      { format: ['json'], region: ['HU'] },
    ]);
  });
});

describe('a first deployment', () => {
  it('is protected from deletion', () => {
    expect(assembly.terminationProtection).toBe(true);
  });

  it('gives the site its domain', () => {
    expect(assembly.ofType('AWS::CloudFront::Distribution')[0].DistributionConfig.Aliases).toEqual([
      'deaths.example.org',
    ]);
    expect(assembly.outputs).toMatchObject({
      SiteUrl: 'https://deaths.example.org/',
      DomainTarget: 'site.example.org',
    });
  });

  it('writes to no bucket until all else exists, so that a rollback can delete them', () => {
    const [first, ...later] = [...assembly.ofType('Custom::CDKBucketDeployment'), ...assembly.ofType('Custom::AWS')];
    const others = Object.keys(assembly.template.Resources).filter(
      (id) => id.startsWith('Graunt') && ![first, ...later].some((each) => each.id === id),
    );
    expect(first.DependsOn).toEqual(expect.arrayContaining(others));
    for (const [i, { DependsOn }] of later.entries()) expect(DependsOn).toContain([first, ...later][i].id);
  });

  it("has an operator's policy within IAM's 6,144 characters, with the longest names that AWS makes", () => {
    const longest = {
      s3: `arn:aws:s3:::${'b'.repeat(63)}`,
      other: `arn:aws:sqs:ap-southeast-2:000000000000:${'q'.repeat(80)}`,
    };
    const policy = JSON.stringify(statementsOf(assembly, assembly.outputs.OperatorPolicy))
      .replace(/arn:aws:s3:::\w+/g, longest.s3)
      .replace(/arn:aws:s[qn]s:[^"]+|this stack|Graunt\w+/g, longest.other);
    expect(policy.length).toBeLessThan(6100);
  });
});
