import { placeOfKey } from '../../store/keys.ts';
import { requestOverview } from '../../store/overview.ts';
import type { Host } from '../../store/ports.ts';
import { requestRender } from '../../store/render-request.ts';
import type { Result } from '../../store/result.ts';
import { currentResult } from './current-result.ts';
import { raiseMessages } from './raise.ts';
import { writeRegion } from './render.ts';
import { sendAlerts } from './send.ts';

/**
 * Sends the messages that a result calls for: the stored one, unless this run has just made it.
 * Where runs overlap, its feeds have a stage of their own, so that no alert waits for any.
 */
export async function publish(host: Host, key: string, justMade?: Result): Promise<void> {
  const place = placeOfKey(key);
  const result = justMade ? { content: justMade } : await currentResult(host, place);
  if (!result) return sendAlerts(host, place);
  const journal = await raiseMessages(host, place, result);
  const send = async (): Promise<void> => {
    if (journal.unsent.length > 0) await sendAlerts(host, place);
  };

  if (host.inOneGo) {
    // The feeds come first, since a thread may have to wait for its turn to send.
    await writeRegion(host, place, result.content, journal.alerts)
      .then(() => requestOverview(host, place.dataset))
      .finally(send);
  } else {
    await send().finally(() => requestRender(host.store, place));
  }
}
