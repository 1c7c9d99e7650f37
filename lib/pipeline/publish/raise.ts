import { type DecisionContext, decideAlerts } from '../../alerts/decide.ts';
import { groupOf } from '../../alerts/spread.ts';
import type { Unannounced } from '../../alerts/unannounced.ts';
import { settingsOf } from '../../config/config.ts';
import type { DatasetSettings } from '../../config/dataset.ts';
import { smallCountRule } from '../../feeds/hiding/rounding.ts';
import { parseDay } from '../../series/calendar.ts';
import type { Evaluation } from '../../series/evaluation.ts';
import { digest } from '../../series/slug.ts';
import { update } from '../../store/documents.ts';
import { EMPTY_JOURNAL, type Journal } from '../../store/journal.ts';
import { type Place, PREFIX, regionKey } from '../../store/keys.ts';
import type { Host, Notice } from '../../store/ports.ts';
import type { Result } from '../../store/result.ts';
import { unannouncedNotice } from '../../wording/messages-unannounced.ts';
import { siteOf } from './site.ts';

/**
 * Writes down the messages that a result calls for; resolves to the journal that holds them.
 * A result with no `etag` is one that no other run can have replaced.
 */
export async function raiseMessages(
  host: Host,
  place: Place,
  result: { content: Result; etag?: string },
): Promise<Journal> {
  const { store, config } = host;
  const { evaluation, uploads } = result.content;
  const dataset = settingsOf(config, place.dataset);
  // The site has no chart of a private dataset to link to.
  const siteUrl = siteOf(host, place.dataset) === 'public' ? config.siteUrl : undefined;
  const receivedAt = evaluation.upload.receivedAt || host.now().toISOString();

  return update<Journal>(store, regionKey(PREFIX.journals, place), async (current = EMPTY_JOURNAL) => {
    // An outdated result, or one from a half-rebuilt ledger, would take back alerts that still stand.
    const isCurrent = !result.etag || (await store.etag(regionKey(PREFIX.results, place))) === result.etag;
    if (!isCurrent || uploads < current.uploads) return current;
    const { announced, alerts, advisories, unannounced } = decideAlerts(current.announced, evaluation, {
      ...contextOf(dataset),
      siteUrl,
      issuedAt: timeOfNext(current, receivedAt),
      today: parseDay(host.now().toISOString()),
    });
    // A parent reports for its parts, or one old file would bring a notice for each.
    if (unannounced && groupOf(evaluation) === undefined)
      await host.notifier.sendNotice(noticeOf(evaluation, unannounced));
    const messages = [...alerts, ...advisories];
    const unsent = [...current.unsent, ...messages.map(({ id }) => id)];
    const next = { ...current, announced, uploads, alerts: [...current.alerts, ...messages], unsent };
    return JSON.stringify(next) === JSON.stringify(current) ? current : next;
  });
}

/** What a dataset's settings say of its messages. */
export const contextOf = (dataset: DatasetSettings): Omit<DecisionContext, 'issuedAt'> => ({
  settings: dataset.alerts,
  datasetTitle: dataset.title,
  overdueAfterDays: dataset.overdueAfterDays,
  hideCountsBelow: dataset.hideCountsBelow && smallCountRule(dataset.hideCountsBelow).hiddenBelow,
});

const noticeOf = ({ dataset, region, name }: Evaluation, episode: Unannounced): Notice => ({
  id: digest(JSON.stringify(['unannounced', dataset, region, episode.end])),
  kind: 'unannounced',
  dataset,
  ...unannouncedNotice(name, episode),
});

/** The upload's time, so that every host gives the same feeds; but after a revert that would precede the last alert. */
function timeOfNext({ alerts }: Journal, receivedAt: string): string {
  const last = alerts.at(-1)?.issuedAt ?? '';
  return receivedAt > last ? receivedAt : new Date(Date.parse(last) + 1).toISOString();
}
