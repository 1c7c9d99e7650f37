import { randomUUID } from 'node:crypto';
import { save } from './documents.ts';
import { PREFIX } from './keys.ts';
import type { Host } from './ports.ts';

/** When a dataset's shared feeds were last written, and for how many regions. It only sets their pace. */
export interface LastOverview {
  at: string;
  regions: number;
}

export const lastOverviewKey = (dataset: string): string => `${PREFIX.summaries}overviews/${dataset}.json`;

export const overviewRequestKey = (dataset: string): string => `${PREFIX.overviewRequests}${dataset}.json`;

/** Asks for the feeds that a dataset's regions share to be written again. Runs that overlap go by each one's etag. */
export const requestOverview = ({ store, inOneGo }: Host, dataset: string): Promise<void> =>
  save(store, overviewRequestKey(dataset), inOneGo ? {} : { id: randomUUID() });
