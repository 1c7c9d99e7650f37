/** One stage's batches, as the main thread keeps track of them. */
import type { Failure } from '../../../pipeline/stages.ts';
import type { Notifier } from '../../../store/ports.ts';
import type { Progress } from '../progress.ts';
import { type Call, markOf, type SharedWork, type Work } from './protocol.ts';

export interface SharedStage {
  work: SharedWork;
  finish(batch: number, failures: Failure[]): void;
  /** Fails whatever a thread had taken and not finished. */
  abandon(threadId: number, error: unknown): void;
  /** Waits for the batches before this one, so that messages go out in the same order however many threads there are. */
  notify(batch: number, call: Call): Promise<unknown>;
  /** Resolves once all have finished. */
  failures(): Promise<Failure[]>;
}

export function sharedStage(work: Work, notifier: Notifier, progress: Progress): SharedStage {
  const { batches } = work;
  const takenBy = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * batches.length));
  const outcomes: Failure[][] = [];
  const waiting = new Set<() => void>();
  let firstUnfinished = 0;

  async function turnOf(batch: number): Promise<void> {
    while (firstUnfinished < batch) await new Promise<void>((resolve) => waiting.add(resolve));
  }

  function finish(batch: number, failures: Failure[]): void {
    outcomes[batch] = failures;
    progress.advance(1);
    while (outcomes[firstUnfinished]) firstUnfinished++;
    for (const wake of waiting) wake();
    waiting.clear();
  }

  return {
    work: { ...work, takenBy },
    finish,
    abandon(threadId, error) {
      for (const [batch, events] of batches.entries()) {
        if (outcomes[batch] || Atomics.load(takenBy, batch) !== markOf(threadId)) continue;
        finish(
          batch,
          events.map((event) => ({ event, error })),
        );
      }
    },
    async notify(batch, { method, args }) {
      await turnOf(batch);
      return Reflect.apply(notifier[method], notifier, args);
    },
    async failures() {
      await turnOf(batches.length);
      return outcomes.flat();
    },
  };
}
