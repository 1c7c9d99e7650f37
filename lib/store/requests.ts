/** Work is asked for by a write, like everything else, so that it is queued, retried and on record. */
import { randomUUID } from 'node:crypto';
import { save } from './documents.ts';
import { type Place, PREFIX, regionKey } from './keys.ts';
import type { ObjectStore } from './ports.ts';

export type Request =
  | { kind: 'approve' | 'revert'; dataset: string; upload: string }
  | { kind: 'reread'; dataset: string; upload: string }
  /** Evaluates every region afresh; with `reread`, from the uploads themselves. */
  | { kind: 'rebuild'; dataset: string; reread: boolean };

/** Resolves to the request's key. */
export async function sendRequest(store: ObjectStore, request: Request, name: string = randomUUID()): Promise<string> {
  const key = `${PREFIX.requests}${request.dataset}/${request.kind}-${name}.json`;
  await save(store, key, request);
  return key;
}

export const requestPool = (store: ObjectStore, dataset: string): Promise<void> =>
  save(store, `${PREFIX.poolRequests}${dataset}.json`, {});

export const requestSums = (store: ObjectStore, dataset: string): Promise<void> =>
  save(store, `${PREFIX.sumRequests}${dataset}.json`, {});

/** Has one region evaluated and published afresh. */
export const refresh = (store: ObjectStore, place: Place): Promise<void> =>
  save(store, regionKey(PREFIX.refresh, place), {});
