/** What providers and the operator do in every schedule, and what must hold at its end. */
import { expect } from 'vitest';
import { remember } from '../../../lib/stats/remember.ts';
import { storedData } from '../../../lib/store/stored-data.ts';
import { weeklyCsv } from '../../support/deaths.ts';
import { crawl, linksIn } from '../../support/site.ts';
import { partsOf, World } from './world.ts';

const NOW = '2019-04-01T00:00:00.000Z';
const CONFIG = {
  siteUrl: 'https://example.org',
  datasets: { weekly: { overdueAfterDays: 1000, map: false } },
  providers: { north: { datasets: { weekly: 'all' } }, south: { datasets: { weekly: ['AA'] } } },
};

/** Hard winters in the past widen the interval, so that a wave can stay inside it. */
const hardWinters = (week) => (/^(2016|2018)-W(0[7-9]|1[0-3])/.test(week) ? 1.35 : 1);
const HISTORY = weeklyCsv(['AA', 'BB'], '2016-W01', '2019-W02', hardWinters);
const weeks = (regions, from, to, scale = 1) => weeklyCsv(regions, from, to, () => scale);
const joined = (first, ...others) => first + others.map((text) => text.replace(/^.*\n/, '')).join('');
const REWRITE = weeks(['BB'], '2017-W20', '2017-W29', 2);
const LAST_WEEKS = weeklyCsv(['AA', 'BB'], '2019-W05', '2019-W11', (week, region) =>
  region === 'BB' && week >= '2019-W10' ? 1.3 : 1,
);

const minute = (n) => new Date(Date.parse(NOW) + n * 60_000).toISOString();
const upload = (n, key, text) => (world) => world.write(`uploads/${key}`, text, minute(n));

const request = (n, kind, uploadedAt) => (world) => {
  const { id } = uploadedAt === undefined ? {} : records(world).find(({ event }) => event.time === minute(uploadedAt));
  const content = { formatVersion: 1, kind, dataset: 'weekly', upload: id, reread: true };
  world.write(`requests/weekly/${n}.json`, JSON.stringify(content), minute(n));
};

/** The steps of a chapter may overlap; the operator acts only on what has settled, so each chapter waits. */
export const CHAPTERS = [
  [
    upload(1, 'north/weekly/history.csv', HISTORY),
    upload(2, 'north/weekly/parents.csv', 'region,parent\nAA,SUM\nBB,SUM\n'),
    upload(3, 'north/weekly/latest.csv', weeks(['AA', 'BB'], '2019-W03', '2019-W04', 1.35)),
    // The same key again, and a second provider, who is ahead with one part of the sum.
    upload(4, 'north/weekly/latest.csv', weeks(['BB'], '2019-W03', '2019-W04')),
    upload(5, 'south/weekly/latest.csv', weeks(['AA'], '2019-W04', '2019-W05', 2.5)),
    upload(6, 'north/weekly/rewrite.csv', joined(REWRITE, weeks(['BB'], '2019-W05', '2019-W05'))),
    upload(7, 'north/weekly/broken.csv', 'region,period,deaths\nAA,2019-W06,many\n'),
  ],
  [
    request(8, 'revert', 5),
    // It repeats one dispute, which the approval settles, and brings another, which stays held.
    upload(9, 'north/weekly/latest.csv', joined(REWRITE, weeks(['AA'], '2017-W40', '2017-W41', 2), LAST_WEEKS)),
    request(10, 'approve', 6),
    request(11, 'rebuild'),
  ],
];

const records = (world) =>
  [...world.objects.keys()]
    .filter((key) => key.startsWith('records/'))
    .sort()
    .map((key) => JSON.parse(world.text(key)));

const feedsOf = (world) => crawl((path) => world.text(`public/${path}`));

/**
 * Two kinds of link are checked only at the end. A parent and its children link to each other, so one is written
 * first; and a slow run may name a piece of the past that a newer one has deleted, before it writes both again.
 */
const withFirmLinks = (text) => text?.replace(/"href":"(\.\.\/\w+\/index\.json|[^"]*past\/[^"]*)"/g, '"href":null');

export const emptyWorld = () => new World(CONFIG, NOW);

/** Goes on from `start`, which stays as it is. With `paced`, each step settles before the next begins. */
export async function live(start, chapters, seed, paced) {
  const world = start.fork(seed);
  world.onWrite = (key) => {
    if (!key.startsWith('public/')) return;
    if (!world.objects.has(key)) return crawl((path) => withFirmLinks(world.text(`public/${path}`)));
    if (!key.endsWith('.json')) return;
    const dangling = linksIn(key, withFirmLinks(world.text(key))).filter((link) => !world.objects.has(link));
    if (dangling.length) throw new Error(`${key} links to ${dangling}, which is not there`);
  };
  for (const chapter of chapters) {
    const steps = chapter.map((step) => () => step(world));
    for (const together of paced ? steps.map((step) => [step]) : [steps]) await world.settle(together);
  }
  return world;
}

const isMessageList = (value) => Array.isArray(value) && value.every(({ subject }) => subject);
const isSent = (key, value) => /alert/i.test(key) || (key === 'advisories' && isMessageList(value));
/** Remembered, since most schedules end with the same feeds. */
const blanked = remember((text) =>
  JSON.stringify(JSON.parse(text, (key, value) => (isSent(key, value) ? null : value))),
);

/** Uploads that overlap may be evaluated together, and then call for other messages; the feeds list those sent. */
const withoutMessages = (feeds) =>
  [...feeds]
    .filter(([path]) => path.endsWith('.json'))
    .map(([path, text]) => [path, /alert|advisories/i.test(text) ? blanked(text) : text]);

/** Whether officers, going by the last that they heard, think that a region, or a part of it, is in excess. */
const believedInExcess = (alerts) =>
  ['AA', 'BB', 'SUM'].filter((region) => {
    const last = alerts.findLast((each) => each.region === region && each.kind !== 'advisory');
    if (!last) return false;
    // The retraction of a sum's own excess names the parts that still stand out.
    const namesParts = last.kind === 'retracted' && last.episodeCount > 0 && last.spread?.partCount > 0;
    return last.kind === 'opened' || last.kind === 'escalated' || namesParts;
  });

export async function outcomeOf(world) {
  const store = {
    get: async (key) => world.objects.get(key),
    list: async (prefix) => [...world.objects.keys()].filter((key) => key.startsWith(prefix)).map((key) => ({ key })),
  };
  const journals = [...world.objects.keys()].filter((key) => key.startsWith('journals/')).sort();
  const raised = journals.flatMap((key) => JSON.parse(world.text(key)).alerts);
  const receipts = [...world.objects.keys()].filter((key) => key.startsWith('receipts/')).sort();
  const feeds = feedsOf(world);
  return {
    raised,
    // If ingest stalls between an upload's regions, their sum is judged on some of them first, and may speak twice.
    whenPaced: {
      raised: raised.filter(({ region }) => region !== 'SUM'),
      feeds: [...feeds].filter(([path]) => !/(weekly|SUM)\/alerts\./.test(path)),
      // A crash may repeat one, with the same id.
      notices: new Set(world.notices.map(({ id }) => id)),
    },
    always: {
      data: await storedData(store, 'weekly'),
      verdicts: records(world).map(({ id, verdict }) => [id, verdict.status, verdict.held]),
      receipts: receipts.map((key) => JSON.parse(world.text(key))).map(({ id, status }) => [id, status]),
      noticed: new Set(world.notices.map(({ kind }) => kind).filter((kind) => kind === 'held' || kind === 'refused')),
      believed: believedInExcess(raised),
      advised: raised.some(
        ({ kind, region, period }) => kind === 'advisory' && region === 'BB' && period === '2019-W11',
      ),
      feeds: withoutMessages(feeds),
    },
  };
}

export function expectSoundAlerts(world, raised) {
  const ids = raised.map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  expect(world.sent.sort()).toEqual([...ids.flatMap(partsOf), ...world.mayRepeat].sort());
}
