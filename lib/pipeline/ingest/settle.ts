/**
 * An upload's way from its record to the ledgers. The verdict is saved first and every later step can be repeated,
 * so any number of runs may settle an upload at once, or die halfway.
 */
import { InputError } from '../../formats/reading.ts';
import { KNOWN_OVERLAPS } from '../../series/known-overlaps.ts';
import { load, retryOnConflict, save, update } from '../../store/documents.ts';
import { placeOfKey, recordKey } from '../../store/keys.ts';
import type { Host } from '../../store/ports.ts';
import { counts, hasEntered, recordsOf, type UploadRecord, type Verdict } from '../../store/record.ts';
import { requestSums } from '../../store/requests.ts';
import { apply, withDestinations } from './apply.ts';
import { judge } from './judge.ts';
import { noticesOf, unreadableNotice } from './notices.ts';
import { writeReceipt } from './receipts.ts';
import { type Opener, opener } from './upload-file.ts';

export async function settle(host: Host, key: string, file = opener(host)): Promise<void> {
  await reachVerdict(host, key, file);
  await retryOnConflict(() => actOnVerdict(host, key, file));
}

/** What of a verdict has consequences beyond the receipt. */
const gistOf = (verdict: Verdict | undefined): string =>
  JSON.stringify([verdict?.status, verdict?.held?.periods, verdict?.held?.regions, verdict?.doubts]);

async function reachVerdict(host: Host, key: string, opener: Opener): Promise<void> {
  await update<UploadRecord, UploadRecord | undefined>(host.store, key, async (record) => {
    if (!record?.verdictsWanted) return record;
    const { verdict, file } = await judge(host, record, opener);
    const judged = { ...record, verdict, verdictsWanted: 0 };
    if (gistOf(verdict) !== gistOf(record.verdict)) {
      judged.revision++;
      judged.settled = false;
    }
    return file && counts(verdict) ? withDestinations(judged, file) : judged;
  });
}

async function actOnVerdict(host: Host, key: string, file: Opener): Promise<void> {
  const { store, notifier } = host;
  const stored = await load<UploadRecord>(store, key);
  const verdict = stored?.content.verdict;
  if (!verdict) return;
  const record = stored.content;
  if (record.settled) return writeReceipt(store, record, verdict);

  await apply(store, record, file);
  // The members of a whole such as the EU27 then know their place, and are not evaluated twice.
  const hasWhole = record.entered.some((region) => KNOWN_OVERLAPS.has(region));
  if (hasWhole && host.inOneGo) await requestSums(store, record.dataset);
  await writeReceipt(store, record, verdict);
  // Later uploads bring their own files, and may be many.
  file.close();
  if (hasEntered(record)) await judgeLaterUploadsAgain(host, record);

  const notices = await noticesOf(store, record, verdict);
  for (const notice of notices) await notifier.sendNotice(notice);
  const told = [...(record.told ?? []), ...notices.map(({ id }) => id)];
  const heldWhenTold = notices.some(({ kind }) => kind === 'held') ? verdict.held : record.heldWhenTold;
  await save(store, key, { ...record, told, heldWhenTold, settled: true }, stored.etag);
}

/**
 * Uploads that overtook this one were judged without it. Each saves its record before it reads a ledger,
 * and this one wrote its ledgers before listing the records, so one of the two always sees the other.
 */
async function judgeLaterUploadsAgain(host: Host, earlier: UploadRecord): Promise<void> {
  const { store } = host;
  const affected = (await recordsOf(store, earlier.dataset, earlier.id)).filter((each) => dependsOn(each, earlier));
  // All are marked first, so that one which changes can answer for those after it.
  const judged: string[] = [];
  for (const listed of affected) {
    const key = recordKey(listed.dataset, listed.id);
    const { verdict } = await update<UploadRecord>(store, key, (later = listed) => ({
      ...later,
      verdictsWanted: later.verdictsWanted + 1,
    }));
    // One with no verdict yet is still in the hands of its own event.
    if (verdict) judged.push(key);
  }
  for (const key of judged) await settle(host, key);
}

function dependsOn(later: UploadRecord, earlier: UploadRecord): boolean {
  const { verdict, decision } = later;
  if (!verdict || later.verdictsWanted > 0) return true;
  if (!couldConflict(verdict, earlier)) return false;
  // A run that judged it again may have died before it was done.
  if (!later.settled) return true;
  if (decision && decision.kind !== 'retry') return false;
  // A decision may end the dispute of the uploads that came before it, but does not open one.
  const cameBeforeDecision = earlier.decision !== undefined && later.id < earlier.decision.at;
  return !cameBeforeDecision || verdict.status === 'held';
}

/** A file of later periods only is left alone, although its warnings may date from before its history came. */
function couldConflict({ isHierarchy, covers, regions }: Verdict, earlier: UploadRecord): boolean {
  if (isHierarchy) return earlier.enteredHierarchy === true;
  const earlierCovers = earlier.verdict?.covers;
  if (!covers || !earlierCovers || covers.from > earlierCovers.to) return false;
  const entered = new Set(earlier.entered);
  return regions.some((region) => entered.has(region));
}

/** Reads an upload again with today's settings, and restores whatever the ledgers lack of it. */
export async function reread(host: Host, key: string): Promise<void> {
  const file = opener(host);
  try {
    await settle(host, key, file);
    const record = await update<UploadRecord, UploadRecord | undefined>(host.store, key, async (current) =>
      current && counts(current.verdict) ? withDestinations(current, await file.open(current)) : current,
    );
    if (record) await apply(host.store, record, file);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Trying again would not help.
    const { dataset, slug: id } = placeOfKey(key);
    await host.notifier.sendNotice(unreadableNotice(dataset, id, error.message));
  }
}
