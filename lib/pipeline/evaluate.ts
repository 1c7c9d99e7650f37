/** Turns one region's data into its result: baselines, statuses and the delay correction. */
import { fingerprintOf, settingsOf } from '../config/config.ts';
import type { DatasetSettings } from '../config/dataset.ts';
import { KNOWN_OVERLAPS, mayOverlap } from '../series/known-overlaps.ts';
import { load, retryOnConflict, type Versioned } from '../store/documents.ts';
import { uploadedParents } from '../store/hierarchy.ts';
import { type Place, PREFIX, placeOfKey, regionKey } from '../store/keys.ts';
import { type Kin, loadKin, rulesOf } from '../store/kin.ts';
import { emptyLedger, type Ledger } from '../store/ledger/ledger.ts';
import type { Pooled } from '../store/pooled.ts';
import type { Host } from '../store/ports.ts';
import { requestPool, requestSums } from '../store/requests.ts';
import { loadResult, type Result, type StoredResult, saveResult } from '../store/result.ts';
import { evaluationOf } from './evaluation.ts';
import { isPooling } from './pool.ts';

/** All that is stored about one region. */
interface Stored {
  previous?: StoredResult;
  ledger?: Versioned<Ledger>;
  /** Only if it was made with the present settings. */
  pooled?: Versioned<Pooled>;
  kin?: Versioned<Kin>;
  uploadedParents: Record<string, string>;
}

/** Answers the writes to `keys`, all of one region. Resolves to the result if it is left to this run to publish it. */
export async function evaluate(host: Host, keys: string[]): Promise<Result | undefined> {
  const place = placeOfKey(keys[0]);
  const isOnlyFrom = (prefix: string): boolean => keys.every((key) => key.startsWith(prefix));
  const afresh = keys.some((key) => key.startsWith(PREFIX.refresh));
  const usesPool = hasPoolingMethod(settingsOf(host.config, place.dataset));
  if (usesPool && !isOnlyFrom(PREFIX.pooled)) await requestPool(host.store, place.dataset);

  return retryOnConflict(async () => {
    const stored = await loadRegion(host, place);
    const { previous } = stored;
    const result = upToDateResult(host, place, stored, afresh);
    const isKinOutdated = hasOutdatedKin(host, place, stored);
    const goesOn = result && !isKinOutdated && goesOnAtOnce(host, place, stored, result);
    if (result && result !== previous?.content)
      await saveResult(host.store, place, result, { previous, quiet: goesOn });

    // The sum stage's own writes must not call it back, or it would never rest.
    const hasNewsForOthers = result && !isOnlyFrom(PREFIX.sums) && concernsOthers(result);
    if (hasNewsForOthers || isKinOutdated) await requestSums(host.store, place.dataset);
    return goesOn ? result : undefined;
  });
}

/** Only a region whose messages no other can change: any other's should know what the sum stage finds. */
function goesOnAtOnce(host: Host, place: Place, stored: Stored, { evaluation }: Result): boolean {
  if (!host.inOneGo) return false;
  const settings = settingsOf(host.config, place.dataset);
  const hasHierarchy = settings.parents !== undefined || Object.keys(stored.uploadedParents).length > 0;
  const drawsOnOthers = KNOWN_OVERLAPS.has(evaluation.region) || evaluation.explanation !== undefined;
  return !hasHierarchy && !drawsOnOthers && !hasPoolingMethod(settings);
}

const hasPoolingMethod = ({ method, compare }: DatasetSettings): boolean => [method, ...compare].some(isPooling);

async function loadRegion({ store, config }: Host, place: Place): Promise<Stored> {
  // The result is read first, so that whoever replaces it has seen newer data than it was made from.
  const previous = await loadResult(store, place);
  const usesPool = hasPoolingMethod(settingsOf(config, place.dataset));
  const [ledger, pooled, kin, parents] = await Promise.all([
    load<Ledger>(store, regionKey(PREFIX.ledgers, place)),
    usesPool ? load<Pooled>(store, regionKey(PREFIX.pooled, place)) : undefined,
    loadKin(store, place),
    uploadedParents(store, place.dataset),
  ]);
  const isCurrent = pooled?.content.settings === fingerprintOf(config, place.dataset);
  return { previous, ledger, pooled: isCurrent ? pooled : undefined, kin, uploadedParents: parents };
}

/** The stored one if that still holds; undefined while the region waits for something that will bring it back. */
function upToDateResult(host: Host, place: Place, stored: Stored, afresh: boolean): Result | undefined {
  const { previous, ledger, pooled, kin } = stored;
  const settings = settingsOf(host.config, place.dataset);
  const region = regionOf(stored);
  if (region === undefined || awaitsRebuild(stored) || awaitsPool(stored, settings)) return undefined;

  const fingerprint = fingerprintOf(host.config, place.dataset);
  const basis = { settings: fingerprint, ledger: ledger?.etag, pooled: pooled?.etag, kin: kin?.etag };
  const earlier = !afresh && previous?.content.basis.settings === fingerprint ? previous.content : undefined;
  if (earlier && JSON.stringify(earlier.basis) === JSON.stringify(basis)) return earlier;

  const own = ledger?.content ?? emptyLedger(region);
  const { evaluation, carried } = evaluationOf({
    dataset: place.dataset,
    settings,
    now: host.now(),
    ledger: own,
    pooled: pooled?.content,
    kin: kin?.content,
    uploadedParents: stored.uploadedParents,
    earlier,
  });
  return { basis, uploads: Object.keys(own.uploads).length, evaluation, carried };
}

const regionOf = ({ ledger, kin, pooled, previous }: Stored): string | undefined =>
  ledger?.content.region ?? kin?.content.region ?? pooled?.content.region ?? previous?.content.evaluation.region;

/** A sum of regions never had a ledger. A region that had one and lost it must not be published as empty. */
function awaitsRebuild({ ledger, pooled, previous }: Stored): boolean {
  const lastKnownLedger = pooled ? pooled.content.ledger : previous?.content.basis.ledger;
  return !ledger && lastKnownLedger !== undefined;
}

function awaitsPool({ ledger, pooled, kin }: Stored, { method }: DatasetSettings): boolean {
  // The pool knows nothing of a parent without a ledger.
  if (!isPooling(method) || (kin && !ledger)) return false;
  return !pooled || pooled.content.ledger !== ledger?.etag;
}

function concernsOthers({ evaluation }: Result): boolean {
  const { region, family, explanation } = evaluation;
  return family !== undefined || explanation !== undefined || mayOverlap(region);
}

function hasOutdatedKin({ config }: Host, { dataset }: Place, { kin, ledger, uploadedParents }: Stored): boolean {
  if (!kin) return false;
  const { rules, family } = kin.content;
  if (rules !== rulesOf(fingerprintOf(config, dataset), uploadedParents)) return true;
  return Boolean(family?.children.length) && kin.content.ledger !== ledger?.etag;
}
