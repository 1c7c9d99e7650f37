import { groupBy } from '../series/series.ts';
import { remember } from '../stats/remember.ts';
import { datasetIn, regionOfKey, type Stage } from '../store/keys.ts';
import type { Host, ObjectEvent } from '../store/ports.ts';
import { isBeingRestored } from '../store/restoring.ts';
import { isInUse } from '../store/watch.ts';
import { evaluate } from './evaluate.ts';
import { eachInTime } from './in-time.ts';
import { ingest } from './ingest/ingest.ts';
import { pool } from './pool.ts';
import { overview } from './publish/overview.ts';
import { publish } from './publish/publish.ts';
import { render } from './publish/render.ts';
import { sum } from './sum/sum.ts';

export interface Failure {
  event: ObjectEvent;
  error: unknown;
}

/** Events that one piece of work answers, and that work; it may resolve to errors by key. */
interface Handler {
  together(event: ObjectEvent): unknown;
  run(host: Host, events: ObjectEvent[]): Promise<unknown>;
  /** How many pieces may overlap; one unless given. */
  atOnce?: number;
}

const keysOf = (events: ObjectEvent[]): string[] => [...new Set(events.map(({ key }) => key))];

const HANDLERS: Record<Stage, Handler> = {
  ingest: { together: (event) => event, run: (host, [event]) => ingest(host, event) },
  evaluate: { together: ({ key }) => regionOfKey(key), run: (host, events) => evaluateAndGoOn(host, keysOf(events)) },
  pool: { together: ({ key }) => key, run: (host, [{ key }]) => pool(host, datasetIn(key)) },
  sum: { together: ({ key }) => key, run: (host, [{ key }]) => sum(host, datasetIn(key)) },
  publish: { together: ({ key }) => key, run: (host, [{ key }]) => publish(host, key), atOnce: 4 },
  render: {
    together: ({ key }) => datasetIn(key),
    run: (host, events) => render(host, datasetIn(events[0].key), keysOf(events)),
  },
  overview: { together: ({ key }) => key, run: (host, events) => overview(host, datasetIn(events[0].key), events) },
};

async function evaluateAndGoOn(host: Host, keys: string[]): Promise<void> {
  const unpublished = await evaluate(host, keys);
  if (unpublished) await publish(host, keys[0], unpublished);
}

/** Handles a batch of events. Those that it returns must be delivered again. */
export async function runStage(stage: Stage, host: Host, events: ObjectEvent[]): Promise<Failure[]> {
  const { together, run, atOnce } = HANDLERS[stage];
  const failures: Failure[] = [];
  // A dataset that has left the configuration stays as it is; ingest answers its uploads with a refusal.
  const isPassedBy = remember(
    async (dataset: string) => !(await isInUse(host, dataset)) || (await isBeingRestored(host.store, dataset)),
  );
  const handle = async (group: ObjectEvent[]): Promise<void> => {
    if (stage !== 'ingest' && (await isPassedBy(datasetIn(group[0].key)))) return;
    const errors = await run(host, group);
    if (!(errors instanceof Map)) return;
    for (const event of group) if (errors.has(event.key)) failures.push({ event, error: errors.get(event.key) });
  };
  for (const [group, error] of await eachInTime(host, [...groupBy(events, together).values()], handle, atOnce)) {
    for (const event of group) failures.push({ event, error });
  }
  return failures;
}
