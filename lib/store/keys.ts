import { slug } from '../series/slug.ts';

/** The layout of the store. On AWS the first segment picks the bucket; in a folder it is a subfolder. */
export const PREFIX = {
  /** `<provider>/<dataset>/<file>`, as sent. */
  uploads: 'uploads/',
  /** `<provider>/<dataset>/<file>.json`: the answer to the latest upload under that name. */
  receipts: 'receipts/',
  /** What an operator asked for: approve, revert, rebuild. */
  requests: 'requests/',
  /** What was decided about each upload. */
  records: 'records/',
  /** Each region's data, upload by upload. */
  ledgers: 'ledgers/',
  /** Asks for a region to be evaluated again although its data is unchanged. */
  refresh: 'refresh/',
  /** Asks for a dataset's pooled methods to be run. */
  poolRequests: 'pool-requests/',
  /** What the pooled methods found for each region. */
  pooled: 'pooled/',
  /** What uploads say of each region's parent. */
  hierarchies: 'hierarchies/',
  /** Asks for a dataset's parents to be brought up to date with their parts. */
  sumRequests: 'sum-requests/',
  /** What each parent has from its parts. */
  sums: 'sums/',
  results: 'results/',
  /** The older periods of large results. */
  settled: 'settled/',
  /** Each region's alerts, and whether they were sent. */
  journals: 'journals/',
  /** Asks for a region's feeds to be written. */
  renderRequests: 'render-requests/',
  /** What the shared feeds say of each region and dataset. */
  summaries: 'summaries/',
  /** Asks for the feeds that a dataset's regions share to be written again. */
  overviewRequests: 'overview-requests/',
  /** Messages that wait for their turn, by channel. */
  outbox: 'outbox/',
  /** Who should be subscribed, and which run is sending on each channel. */
  delivery: 'delivery/',
  /** What the schedule remembers of each dataset. */
  watch: 'watch/',
  /** The site. Nothing else is public. */
  public: 'public/',
  /** The feeds of private datasets, laid out as the site's. */
  private: 'private/',
} as const;

export type Stage = 'ingest' | 'evaluate' | 'pool' | 'sum' | 'publish' | 'render' | 'overview';

/** A write under one of these prefixes is the stage's trigger. */
export const TRIGGERS: Record<Stage, string[]> = {
  ingest: [PREFIX.uploads, PREFIX.requests],
  evaluate: [PREFIX.ledgers, PREFIX.refresh, PREFIX.pooled, PREFIX.sums],
  pool: [PREFIX.poolRequests],
  sum: [PREFIX.sumRequests],
  publish: [PREFIX.results],
  render: [PREFIX.renderRequests],
  overview: [PREFIX.overviewRequests],
};

const STAGE_BY_PREFIX = new Map(
  Object.entries(TRIGGERS).flatMap(([stage, prefixes]) => prefixes.map((prefix) => [prefix, stage as Stage])),
);

export const stageTriggeredBy = (key: string): Stage | undefined =>
  STAGE_BY_PREFIX.get(key.slice(0, key.indexOf('/') + 1));

export const uploadKey = (provider: string, dataset: string, file: string): string =>
  `${PREFIX.uploads}${provider}/${dataset}/${file}`;

export const receiptKey = (upload: string): string => `${PREFIX.receipts}${upload.slice(PREFIX.uploads.length)}.json`;

export const recordKey = (dataset: string, uploadId: string): string => `${PREFIX.records}${dataset}/${uploadId}.json`;

/** A dataset and the slug of one of its regions. */
export interface Place {
  dataset: string;
  slug: string;
}

export const placeOf = (dataset: string, region: string): Place => ({ dataset, slug: slug(region) });

export const regionKey = (prefix: string, place: Place): string => `${prefix}${place.dataset}/${place.slug}.json`;

export function placeOfKey(key: string): Place {
  const [, dataset, file] = key.split('/');
  return { dataset, slug: file.replace(/\.json$/, '') };
}

/** The same for all of a region's keys, whatever their prefix. */
export const regionOfKey = (key: string): string => regionKey('', placeOfKey(key));

/** Of any key but an upload's or a receipt's. */
export const datasetIn = (key: string): string => key.split('/')[1].replace(/\.json$/, '');
