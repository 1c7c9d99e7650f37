/** Shares a stage between the main thread and as many workers as it is worth starting. */
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { threadId, Worker } from 'node:worker_threads';
import { type Failure, runStage } from '../../../pipeline/stages.ts';
import type { Host } from '../../../store/ports.ts';
import { memoryLimit } from '../../memory-limit.ts';
import { packagePath } from '../../package-root.ts';
import type { Progress } from '../progress.ts';
import type { Queue } from '../queue.ts';
import { type FromWorker, forwarding, type Setup, type ToWorker, takeShare, type Work } from './protocol.ts';
import { type SharedStage, sharedStage } from './shared-stage.ts';

/** A worker takes about half of this to load and warm up. */
const WORTH_A_WORKER_MS = 600;

/** What the largest region allowed needs. */
const BYTES_PER_THREAD = 2 ** 31;

export interface Threads {
  /** Starts a worker now, so that it has loaded by the time that there is work to share. */
  warmUp(): void;
  share(work: Work, progress: Progress): Promise<Failure[]>;
  close(): Promise<void>;
}

/** With a `count`, there are that many threads from the start, the main one included. */
export function threadsFor(host: Host, queue: Queue, setup: Setup, count?: number): Threads {
  const most = (count ?? Math.min(availableParallelism(), Math.floor(memoryLimit() / BYTES_PER_THREAD))) - 1;
  const workers: Worker[] = [];
  let current: SharedStage | undefined;

  function startWorker(): void {
    const isBuilt = !import.meta.url.endsWith('.ts');
    const file = isBuilt ? packagePath('dist', 'worker.js') : new URL('worker.ts', import.meta.url);
    const worker = new Worker(file, { workerData: setup });
    const id = worker.threadId;
    let cause: unknown = new Error('a worker thread stopped');
    worker.on('message', (message) => hear(worker, message));
    worker.on('error', (error) => (cause = error));
    // One that cannot even start has taken nothing, and the others do its share.
    worker.on('exit', () => current?.abandon(id, cause));
    workers.push(worker);
    if (current) tell(worker, { work: current.work });
  }

  function hear(worker: Worker, message: FromWorker): void {
    if ('queued' in message) queue.waiting.push(message.queued);
    else if ('failures' in message) current?.finish(message.batch, message.failures);
    else {
      current?.notify(message.batch, message.call).then(
        (value) => tell(worker, { answer: message.id, value }),
        (error: unknown) => tell(worker, { answer: message.id, error }),
      );
    }
  }

  return {
    warmUp() {
      if (most > 0) startWorker();
    },
    async share(work, progress) {
      const shared = sharedStage(work, host.notifier, progress);
      current = shared;
      for (const worker of workers) tell(worker, { work: shared.work });
      await takeShare(shared.work, threadId, async (batch) => {
        const worthIt = count ?? Math.floor(progress.msLeft() / WORTH_A_WORKER_MS);
        while (workers.length < Math.min(most, worthIt)) startWorker();
        await progress.report();
        const notifier = forwarding((call) => shared.notify(batch, call));
        shared.finish(batch, await runStage(work.stage, { ...host, notifier }, work.batches[batch]));
        // A folder answers at once, so the workers would otherwise not be heard.
        await setImmediate();
      });
      return shared.failures();
    },
    async close() {
      await Promise.all(workers.splice(0).map((worker) => worker.terminate()));
    },
  };
}

const tell = (worker: Worker, message: ToWorker): void => worker.postMessage(message);
