/** The pipeline on a folder: the same stages as on AWS, run in turn until nothing is left to do. */

import { type ConfigInput, parseConfig } from '../../config/config.ts';
import { load, save } from '../../store/documents.ts';
import { stageTriggeredBy } from '../../store/keys.ts';
import type { Host, ObjectEvent, ObjectStore } from '../../store/ports.ts';
import { installDashboard } from './dashboard.ts';
import { drain } from './drain.ts';
import { lock } from './lock.ts';
import { fileNotifier, type Listeners } from './notifier.ts';
import { openQueue } from './queue.ts';
import { folderStore } from './store.ts';
import { threadsFor } from './threads/threads.ts';
import { sendToWebhooks, withWebhooks } from './webhooks.ts';

export interface FolderOptions extends Listeners {
  /** The folder; it is created if need be. */
  store: string;
  /** The content of a configuration file. The store remembers the last one that it was given. */
  config?: ConfigInput;
  /** The time to act as if it were. */
  now?: Date;
  /** How many threads share the regions. Unless given, as many cores as the work is worth. */
  threads?: number;
  onProgress?(text: string): void | Promise<void>;
}

export interface FolderHost extends Host {
  /** A time later than any given out before, even if the clock is set back. */
  nextTime(): Promise<string>;
  /** Writes an object whose event the caller spells out. */
  announce(event: ObjectEvent, body: Uint8Array): Promise<void>;
  drain(): Promise<void>;
}

/** Remembering the configuration keeps a forgotten `--config` from publishing a private dataset. */
interface Memory {
  config: ConfigInput;
  time: number;
}

export const MEMORY_KEY = 'store.json';

/** Where `graunt serve` listens unless told otherwise. */
const LOCAL_SITE = 'http://127.0.0.1:8080';

/** Thousands of counts. They may be one week of a thousand regions, which takes seconds. */
const LARGE_UPLOAD_BYTES = 100_000;

/** Runs `work` with the folder to itself. */
export async function inFolder<Result>(
  options: FolderOptions,
  work: (host: FolderHost) => Promise<Result>,
): Promise<Result> {
  const release = await lock(options.store, (pid) => options.onProgress?.(`Waiting for process ${pid}`));
  try {
    const host = await openHost(options);
    return await work(host).finally(() => sendToWebhooks(host, options));
  } finally {
    release();
  }
}

async function openHost(options: FolderOptions): Promise<FolderHost> {
  const files = folderStore(options.store);
  const queue = openQueue(options.store);
  const stored = (await load<Memory>(files, MEMORY_KEY))?.content;
  const memory: Memory = { config: options.config ?? stored?.config ?? {}, time: stored?.time ?? 0 };
  const config = parseConfig(memory.config);
  if (options.config || !stored) await save(files, MEMORY_KEY, memory);

  const store: ObjectStore = {
    ...files,
    async put(key, body, putOptions) {
      const stage = stageTriggeredBy(key);
      if (stage && !putOptions?.quiet)
        queue.add({ key, time: stage === 'ingest' ? await host.nextTime() : new Date().toISOString() });
      await files.put(key, body, putOptions);
    },
  };
  let announcedBytes = 0;
  const host: FolderHost = {
    store,
    notifier: withWebhooks(fileNotifier(options.store, options), store, config),
    config: { ...config, siteUrl: config.siteUrl ?? LOCAL_SITE },
    now: () => options.now ?? new Date(),
    claimSeconds: 0,
    inOneGo: true,
    async nextTime() {
      memory.time = Math.max(Date.now(), memory.time + 1);
      await save(files, MEMORY_KEY, memory);
      return new Date(memory.time).toISOString();
    },
    async announce(event, body) {
      queue.add(event);
      announcedBytes += body.length;
      await files.put(event.key, body);
    },
    async drain() {
      if (queue.waiting.length) await installDashboard(store);
      const setup = { root: options.store, config: host.config, now: options.now };
      const threads = threadsFor(host, queue, setup, options.threads);
      if (announcedBytes >= LARGE_UPLOAD_BYTES) threads.warmUp();
      announcedBytes = 0;
      await drain(host, queue, threads, options.onProgress).finally(threads.close);
    },
  };
  // A run that was killed between the announcement and the write left nothing to handle.
  const written = await Promise.all(queue.waiting.map(({ key }) => files.etag(key)));
  queue.waiting = queue.waiting.filter((_, i) => written[i]);
  return host;
}
