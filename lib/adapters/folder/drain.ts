/** Runs the stages on a folder's queue until nothing is left to do. */
import { type Failure, runStage } from '../../pipeline/stages.ts';
import { groupBy } from '../../series/series.ts';
import { regionOfKey, type Stage, stageTriggeredBy } from '../../store/keys.ts';
import type { Host, ObjectEvent } from '../../store/ports.ts';
import { type Progress, progressOf } from './progress.ts';
import type { Queue } from './queue.ts';
import type { Threads } from './threads/threads.ts';

/** A region is evaluated once it has what the others give it, and several files are evaluated together. */
const IN_ORDER: Stage[] = ['ingest', 'pool', 'sum', 'evaluate', 'publish', 'render', 'overview'];

/** Each of their events concerns one region alone, so threads can share them. */
const BY_REGION: Stage[] = ['evaluate', 'publish', 'render'];

/** What fails waits for the next run. */
export async function drain(
  host: Host,
  queue: Queue,
  threads: Threads,
  onProgress?: (text: string) => void | Promise<void>,
): Promise<void> {
  const failures: Failure[] = [];
  for (let due = takeNext(queue); due; due = takeNext(queue)) {
    const { stage, events } = due;
    const batches = BY_REGION.includes(stage) ? byRegion(events) : undefined;
    const progress = progressOf(stage, (batches ?? events).length, onProgress);
    const failed = batches
      ? await threads.share({ stage, batches }, progress)
      : await inTurn(host, stage, events, progress);
    for (const failure of failed) failures.push(failure);
  }
  queue.waiting = failures.map(({ event }) => event);
  queue.compact();
  if (failures.length) throw failures[0].error;
}

function takeNext(queue: Queue): { stage: Stage; events: ObjectEvent[] } | undefined {
  const stages = queue.waiting.map(({ key }) => stageTriggeredBy(key));
  const stage = IN_ORDER.find((each) => stages.includes(each));
  if (!stage) return undefined;
  const due = queue.waiting.filter((_, i) => stages[i] === stage);
  queue.waiting = queue.waiting.filter((_, i) => stages[i] !== stage);
  return { stage, events: stage === 'ingest' ? due : [...new Map(due.map((event) => [event.key, event])).values()] };
}

/** So that no two threads have the same region. */
const byRegion = (events: ObjectEvent[]): ObjectEvent[][] => [
  ...groupBy(events, ({ key }) => regionOfKey(key)).values(),
];

async function inTurn(host: Host, stage: Stage, events: ObjectEvent[], progress: Progress): Promise<Failure[]> {
  const failures: Failure[] = [];
  for (const event of events) {
    await progress.report();
    failures.push(...(await runStage(stage, host, [event])));
    progress.advance(1);
  }
  return failures;
}
