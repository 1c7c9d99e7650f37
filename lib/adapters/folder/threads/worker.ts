/** A thread that helps with a stage. It writes to the folder itself, and leaves the sending to the main thread. */
import { type MessagePort, parentPort, threadId, workerData } from 'node:worker_threads';
import { runStage } from '../../../pipeline/stages.ts';
import { stageTriggeredBy } from '../../../store/keys.ts';
import type { Host, ObjectStore } from '../../../store/ports.ts';
import { appendToQueue } from '../queue.ts';
import { folderStore } from '../store.ts';
import {
  type Call,
  type FromWorker,
  forwarding,
  type Setup,
  type SharedWork,
  type ToWorker,
  takeShare,
} from './protocol.ts';

const { root, config, now } = workerData as Setup;
const port = parentPort as MessagePort;
const tell = (message: FromWorker): void => port.postMessage(message);

const files = folderStore(root);
const store: ObjectStore = {
  ...files,
  put(key, body, options) {
    if (stageTriggeredBy(key) && !options?.quiet) {
      const event = { key, time: new Date().toISOString() };
      appendToQueue(root, event);
      tell({ queued: event });
    }
    return files.put(key, body, options);
  },
};

const asked: { resolve(value: unknown): void; reject(error: unknown): void }[] = [];

const ask = (batch: number, call: Call): Promise<unknown> =>
  new Promise((resolve, reject) => tell({ batch, call, id: asked.push({ resolve, reject }) - 1 }));

const help = (work: SharedWork): Promise<void> =>
  takeShare(work, threadId, async (batch) => {
    const notifier = forwarding((call) => ask(batch, call));
    const host: Host = { store, notifier, config, now: () => now ?? new Date(), claimSeconds: 0, inOneGo: true };
    tell({ batch, failures: await runStage(work.stage, host, work.batches[batch]) });
  });

port.on('message', (message: ToWorker) => {
  if ('work' in message) help(message.work);
  else if (message.error) asked[message.answer].reject(message.error);
  else asked[message.answer].resolve(message.value);
});
