/** A region's result as it is stored: its periods packed and, if there are many, the settled ones apart. */
import type { Carried } from '../analysis/assess.ts';
import type { Evaluation } from '../series/evaluation.ts';
import { type PackedPeriods, packFigures, packPeriods, unpackPeriods } from '../series/packed-periods.ts';
import { digest } from '../series/slug.ts';
import { fromBase64, toBase64 } from '../stats/doubles.ts';
import { sum } from '../stats/summary.ts';
import { damaged, inBatches, load, retryOnConflict, save, type Versioned } from './documents.ts';
import { type Place, PREFIX, regionKey } from './keys.ts';
import { Conflict, type ObjectStore } from './ports.ts';
import { areKept, join, packSettled, type Recent, type Settled, split, unpackSettled } from './settled.ts';

export interface Result {
  /** What it was computed from. It also makes each result's etag new, which the conditional write relies on. */
  basis: { settings: string; ledger?: string; pooled?: string; kin?: string };
  /** How many uploads the ledger knew. It falls only while a lost ledger is being rebuilt. */
  uploads: number;
  evaluation: Evaluation;
  /** Only spares the next update some work. */
  carried: Carried;
}

/** Names the object that holds a result's settled periods. */
interface SettledLink {
  name: string;
  digest: string;
  bytes: number;
}

export interface StoredResult extends Versioned<Result> {
  settled?: SettledLink;
}

type Packed = Omit<Recent, 'periods'> & PackedPeriods & { figures: string };

interface Stored extends Omit<Result, 'evaluation'> {
  evaluation: Omit<Evaluation, 'assessments' | 'compared'> & Record<'assessments' | 'compared', Packed[]>;
  settled?: SettledLink;
}

/** With fewer periods in all, about 100 kB, a second request costs more than it saves. */
const SPLIT_FROM_PERIODS = 2000;

const allOf = <Each>({ assessments, compared }: Record<'assessments' | 'compared', Each[]>): Each[] => [
  ...assessments,
  ...compared,
];

const pack = ({ periods, ...assessment }: Recent): Packed => ({
  ...assessment,
  ...packPeriods(periods),
  figures: toBase64(packFigures(periods)),
});

const unpack = ({ from, statuses, reasons, remarks, figures, ...assessment }: Packed): Recent => ({
  ...assessment,
  periods: unpackPeriods({ from, statuses, reasons, remarks }, fromBase64(figures)),
});

/** `series` stand for the evaluation's assessments and then its compared ones. */
export function packResult({ evaluation, ...result }: Result, series: Recent[] = allOf(evaluation)): Stored {
  const assessments = series.map(pack);
  const compared = assessments.splice(evaluation.assessments.length);
  return { ...result, evaluation: { ...evaluation, assessments, compared } };
}

export function unpackResult({ basis, uploads, evaluation, carried }: Stored, settled: Settled[] = []): Result {
  const assessments = allOf(evaluation).map((each, i) => join(unpack(each), settled[i]));
  const compared = assessments.splice(evaluation.assessments.length);
  return { basis, uploads, carried, evaluation: { ...evaluation, assessments, compared } };
}

const settledFolder = ({ dataset, slug }: Place): string => `${PREFIX.settled}${dataset}/${slug}/`;

export const loadResult = (store: ObjectStore, place: Place): Promise<StoredResult | undefined> =>
  loadPeriods(store, place, Infinity);

/** Enough to read, but not to save: its series may lack their older periods. */
export type Excerpt = Pick<Result, 'basis' | 'evaluation'>;

/** With at least the `latest` periods of each series. */
export const loadExcerpt = async (store: ObjectStore, place: Place, latest: number): Promise<Excerpt | undefined> =>
  (await loadPeriods(store, place, latest))?.content;

const loadPeriods = (store: ObjectStore, place: Place, latest: number): Promise<StoredResult | undefined> =>
  retryOnConflict(async () => {
    const key = regionKey(PREFIX.results, place);
    const stored = await load<Stored>(store, key);
    if (!stored) return undefined;
    const { etag, content } = stored;
    if (!content.settled) return { etag, content: unpackResult(content) };

    const settledKey = `${settledFolder(place)}${content.settled.name}`;
    const object = await store.get(settledKey);
    if (object?.body.length !== content.settled.bytes) {
      throw (await store.etag(key)) === etag ? damaged(key) : new Conflict(`${key} keeps changing`);
    }
    const settled = unpackSettled(settledKey, object.body, latest);
    return { etag, content: unpackResult(content, settled), settled: content.settled };
  });

/** Throws `Conflict` unless `previous` is still the stored result. */
export async function saveResult(
  store: ObjectStore,
  place: Place,
  result: Result,
  { previous, quiet }: { previous?: StoredResult; quiet?: boolean } = {},
): Promise<void> {
  const all = allOf(result.evaluation);
  const parts = sum(all.map(({ periods }) => periods.length)) >= SPLIT_FROM_PERIODS ? all.map(split) : undefined;
  const { settled, body } = parts
    ? linkTo(
        parts.map((part) => part.settled),
        previous,
      )
    : {};
  const isNew = settled !== previous?.settled;

  // Listed first: once this result stands, whatever was there before it belongs to a run that has lost.
  const others = isNew ? await store.list(settledFolder(place)) : [];
  const settledKey = `${settledFolder(place)}${settled?.name}`;
  if (body) await store.put(settledKey, body);
  const packed = packResult(
    result,
    parts?.map(({ recent }) => recent),
  );
  await save(store, regionKey(PREFIX.results, place), { ...packed, settled }, previous?.etag ?? null, { quiet });
  await inBatches(
    others.filter(({ key }) => key !== settledKey),
    ({ key }) => store.delete(key),
  );
}

/** With a `body` unless they are stored already. */
function linkTo(all: Settled[], previous?: StoredResult): { settled?: SettledLink; body?: Uint8Array } {
  const earlier = previous?.settled && allOf(previous.content.evaluation).map((each) => split(each).settled);
  if (earlier && areKept(all, earlier)) return { settled: previous.settled };
  const body = packSettled(all);
  const own = digest(body);
  if (own === previous?.settled?.digest) return { settled: previous.settled };
  // A name is never used again once it is given up, even for the same periods: a slow run may still delete it.
  return { settled: { name: digest(`${own} ${previous?.etag}`), digest: own, bytes: body.length }, body };
}
