/** What the main thread and its workers tell each other. */
import type { Config } from '../../../config/config.ts';
import type { Failure } from '../../../pipeline/stages.ts';
import type { Stage } from '../../../store/keys.ts';
import type { Notifier, ObjectEvent } from '../../../store/ports.ts';

export interface Setup {
  root: string;
  config: Config;
  now?: Date;
}

export interface Work {
  stage: Stage;
  batches: ObjectEvent[][];
}

export interface SharedWork extends Work {
  /** In shared memory: for each batch, the thread that has taken it, or 0. */
  takenBy: Int32Array;
}

/** Thread ids start at 0. */
export const markOf = (threadId: number): number => threadId + 1;

/** The batches that are not taken yet, in order and short of the last `spared`, each taken as it is asked for. */
export function* take({ takenBy }: SharedWork, threadId: number, spared = 0): Generator<number> {
  for (let i = 0; i < takenBy.length - spared; i++) {
    if (Atomics.compareExchange(takenBy, i, 0, markOf(threadId)) === 0) yield i;
  }
}

/** How many batches each thread has in hand, so that it can work on one while another waits for the disk. */
const LANES = 3;

/** Each further lane stops this many batches sooner, so that no thread ends with a pile while another is idle. */
const SPARED_PER_LANE = 3;

export async function takeShare(
  work: SharedWork,
  threadId: number,
  run: (batch: number) => Promise<void>,
): Promise<void> {
  const runLane = async (lane: number): Promise<void> => {
    for (const batch of take(work, threadId, lane * SPARED_PER_LANE)) await run(batch);
  };
  await Promise.all(Array.from({ length: LANES }, (_, lane) => runLane(lane)));
}

export interface Call {
  method: 'sendAlerts' | 'sendNotice';
  args: unknown[];
}

/** A notifier that has someone else do its work. */
export const forwarding = (forward: (call: Call) => Promise<unknown>): Notifier =>
  new Proxy({} as Notifier, {
    get:
      (_, method: Call['method']) =>
      (...args: unknown[]) =>
        forward({ method, args }),
  });

export type ToWorker = { work: SharedWork } | { answer: number; value?: unknown; error?: unknown };

export type FromWorker =
  { queued: ObjectEvent } | { batch: number; call: Call; id: number } | { batch: number; failures: Failure[] };
