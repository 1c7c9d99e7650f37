/** Writes each region's own feeds, and its summary for the feeds that regions share. */
import { findAdvisories } from '../../alerts/advisories.ts';
import type { Message } from '../../alerts/alert.ts';
import { findEpisodes } from '../../alerts/episodes.ts';
import { settingsOf } from '../../config/config.ts';
import type { RegionData } from '../../feeds/region-data.ts';
import { regionFolder, renderRegion } from '../../feeds/render.ts';
import type { Evaluation } from '../../series/evaluation.ts';
import { inBatches, load, retryOnConflict } from '../../store/documents.ts';
import type { Journal } from '../../store/journal.ts';
import { type Place, PREFIX, placeOfKey, regionKey } from '../../store/keys.ts';
import { requestOverview } from '../../store/overview.ts';
import { Conflict, type Host } from '../../store/ports.ts';
import type { RenderRequest } from '../../store/render-request.ts';
import type { Result } from '../../store/result.ts';
import { saveSummary, summaryKey } from '../../store/summaries.ts';
import { eachInTime } from '../in-time.ts';
import { currentResult } from './current-result.ts';
import { feedContext, siteOf, writeFeeds } from './site.ts';

/** Answers requests of one dataset; resolves to the errors by key. */
export async function render(host: Host, dataset: string, keys: string[]): Promise<Map<string, unknown>> {
  const errors = await eachInTime(host, keys, (key) => retryOnConflict(() => answer(host, key)));
  await requestOverview(host, dataset);
  return errors;
}

/** Throws `Conflict` if another request came meanwhile, since this run may have overwritten newer feeds. */
async function answer(host: Host, key: string): Promise<void> {
  const { store } = host;
  const place = placeOfKey(key);
  const request = await load<RenderRequest>(store, key);
  const expectNoNewer = async (): Promise<void> => {
    if ((await store.etag(key)) !== request?.etag) throw new Conflict(`${key} keeps changing`);
  };

  const result = await currentResult(host, place);
  if (!result) return;
  const journal = await load<Journal>(store, regionKey(PREFIX.journals, place));
  const asked = { isUnlisted: request?.content.isUnlisted, expectNoNewer };
  await writeRegion(host, place, result.content, journal?.content.alerts ?? [], asked);
  await expectNoNewer();
}

interface Asked extends Pick<RenderRequest, 'isUnlisted'> {
  expectNoNewer(): Promise<void>;
}

export async function writeRegion(
  host: Host,
  place: Place,
  { evaluation }: Result,
  messages: Message[],
  asked?: Asked,
): Promise<void> {
  const { store } = host;
  const site = siteOf(host, place.dataset);
  const data = regionData(host, place, evaluation, messages);
  const { files, summary } = renderRegion(data, feedContext(host, place.dataset));
  const listed = await store.list(`${PREFIX[site]}${regionFolder(place.dataset, place.slug)}`);
  const present = new Set(listed.map((object) => object.key));
  const isNeeded = ({ path, lasting }: (typeof files)[number]): boolean =>
    !lasting || !present.has(`${PREFIX[site]}${path}`);
  await writeFeeds(store, site, files.filter(isNeeded));

  const isGone = !summary && asked?.isUnlisted;
  if (isGone) await store.delete(summaryKey(site, place));
  else await saveSummary(store, site, place, { region: evaluation.region, summary });

  for (const { path } of files) present.delete(`${PREFIX[site]}${path}`);
  if (present.size > 0 && (summary || isGone)) {
    await asked?.expectNoNewer();
    await inBatches([...present], (leftover) => store.delete(leftover));
  }
}

function regionData(host: Host, place: Place, evaluation: Evaluation, messages: Message[]): RegionData {
  const settings = settingsOf(host.config, place.dataset).alerts;
  return {
    evaluation,
    episodes: findEpisodes(evaluation, settings),
    advised: findAdvisories(evaluation, settings),
    alerts: messages.filter((each) => each.kind !== 'advisory'),
    advisories: messages.filter((each) => each.kind === 'advisory'),
  };
}
