import { randomUUID } from 'node:crypto';
import { update } from '../../store/documents.ts';
import { EMPTY_JOURNAL, type Journal } from '../../store/journal.ts';
import { type Place, PREFIX, regionKey } from '../../store/keys.ts';
import { Conflict, type Host } from '../../store/ports.ts';

const RECORDING_ATTEMPTS = 8;

export async function sendAlerts(host: Host, place: Place): Promise<void> {
  const key = regionKey(PREFIX.journals, place);
  const by = randomUUID();
  const journal = await update<Journal, Journal | undefined>(host.store, key, (current) => {
    if (!current?.unsent.length) return current;
    const now = host.now().getTime();
    const { claim } = current;
    const isTaken = claim && claim.by !== by && host.claimSeconds > 0 && claim.until > now;
    if (isTaken) throw new Conflict(`another run is sending the alerts of ${key}`);
    return { ...current, claim: { by, until: now + 1000 * host.claimSeconds } };
  });
  const due = journal?.alerts.filter(({ id }) => journal.unsent.includes(id)) ?? [];
  if (due.length === 0) return;

  let sent: string[] = [];
  try {
    sent = await host.notifier.sendAlerts(due, journal?.partsSent);
  } finally {
    await recordAsSent(host, key, sent);
  }
  const left = due.filter(({ id }) => !sent.includes(id));
  if (left.length) throw new Error(`${left.length} alerts of ${key} are still to be sent`);
}

/** Tries harder than other writes do, since a failure here makes officers get the alert again. */
async function recordAsSent({ store }: Host, key: string, sent: string[]): Promise<void> {
  for (let left = RECORDING_ATTEMPTS; ; left--) {
    try {
      await update<Journal>(store, key, (current = EMPTY_JOURNAL) => {
        const unsent = current.unsent.filter((id) => !sent.includes(id));
        const partsSent = unsent.length ? [...(current.partsSent ?? []), ...sent] : undefined;
        return { ...current, unsent, partsSent, claim: undefined };
      });
      return;
    } catch (error) {
      if (left === 1) throw error;
    }
  }
}
