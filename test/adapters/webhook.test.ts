import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bodyOf } from '../../lib/adapters/webhook/bodies.ts';
import { webhookChannels } from '../../lib/adapters/webhook/channels.ts';
import { parseConfig } from '../../lib/config/config.ts';
import { isSignedWith, webhookServer } from '../support/webhook.ts';

const hooks = await webhookServer();
const letter = {
  id: 'a1',
  kind: 'opened',
  subject: 'Excess',
  text: 'Deaths\n\nare high',
  link: 'https://example.org/#a',
};

describe('a chat message', () => {
  const markup = '<!channel> <https://example.org|bank> [bank](https://example.org) *bold* & <at>all</at>';

  it("leaves Slack nothing to read as markup in a region's name", () => {
    const body = JSON.parse(bodyOf('slack', { ...letter, subject: markup, text: markup }));
    expect(body.mrkdwn).toBe(false);
    expect(body.text).not.toMatch(/[<>]|&(?!amp;|lt;|gt;)/);
    expect(body.text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&')).toBe(
      `${markup}\n\n${markup}`,
    );
  });

  it('gives Teams its text only in runs, which are not Markdown, and the link as a button', () => {
    const { content } = JSON.parse(bodyOf('teams', { ...letter, subject: markup })).attachments[0];
    expect(content.body.map(({ inlines }) => inlines)).toMatchObject(
      [markup, 'Deaths', 'are high'].map((text) => [{ type: 'TextRun', text }]),
    );
    expect(content.actions).toMatchObject([{ type: 'Action.OpenUrl', url: letter.link }]);
  });

  it('does not say its subject twice', () => {
    expect(JSON.parse(bodyOf('slack', { ...letter, text: 'Excess.\n\nMore' })).text).toBe('Excess\n\nMore');
  });

  it('stays within what Teams takes, and keeps its link when it is cut', async () => {
    const line = fc.constantFrom('', 'x', '語'.repeat(5000), '&'.repeat(80), '\uD83D');
    const property = fc.property(fc.constantFrom('slack', 'teams'), line, fc.nat(2000), (format, text, count) => {
      const body = bodyOf(format, {
        ...letter,
        text: `${`${text}\n`.repeat(Math.min(count, 1e5 / (1 + text.length)))}${letter.link}`,
      });
      expect(Buffer.byteLength(body)).toBeLessThanOrEqual(20_000);
      expect(body).toContain(letter.link);
    });
    await fc.assert(property, { numRuns: 30 });
  });
});

describe('a webhook', () => {
  function sendTo(path, secrets = {}) {
    const { webhooks } = parseConfig({
      webhooks: { a: { format: 'json', url: { env: 'URL' }, signingKey: { env: 'KEY' } } },
    });
    const values = { URL: `${hooks.url}${path}`, KEY: 'key', ...secrets };
    return webhookChannels(webhooks, async ({ env }) => values[env])
      .get('webhook-a')
      .send(letter);
  }

  it('is signed with the bytes of a whsec_ key', async () => {
    const key = Buffer.from([0, 200, 255, 7]);
    await sendTo('/keyed', { KEY: `whsec_${key.toString('base64')}` });
    const [request] = hooks.take('/keyed');
    expect(request).toMatchObject({ json: letter, headers: { 'webhook-id': 'a1' } });
    expect([isSignedWith(key, request), isSignedWith('key', request)]).toEqual([true, false]);
  });

  it('follows no redirect, and does not wait out a long Retry-After', async () => {
    hooks.answers['/moved'] = [
      [302, { location: '/elsewhere' }],
      [429, { 'retry-after': '3600' }],
    ];
    await expect(sendTo('/moved')).rejects.toThrow('The webhook a answered 302');
    await expect(sendTo('/moved')).rejects.toThrow('The webhook a answered 429');
    expect([hooks.take('/moved').length, hooks.take('/elsewhere').length]).toEqual([2, 0]);
  });

  it('names a secret that is no URL, and does not show it', async () => {
    await expect(sendTo('', { URL: '{"url":"T0KEN"}' })).rejects.toThrow(
      /^the environment variable URL must hold just an https:\/\/ URL$/,
    );
  });

  it.each([
    [{ format: 'json', url: 'https://example.org/' }, /needs a key to sign with/],
    [{ format: 'slack', url: 'http://example.org/' }, /expected an https:\/\/ URL/],
    [{ format: 'slack', url: { env: 'A' }, for: 'operators', regions: ['A'] }, /takes no filter/],
    [{ format: 'slack', url: { env: 'A' }, datasets: ['none'] }, /no dataset "none"/],
  ])('is refused where it is wrongly configured: %j', (webhook, reason) => {
    expect(() => parseConfig({ webhooks: { a: webhook } })).toThrow(reason);
  });
});
